/** The readers of tables and workbooks. Start at {@link org.fairflow.cli.internal.importer.table.TableReader}. */
@NullMarked
package org.fairflow.cli.internal.importer.table;

import org.jspecify.annotations.NullMarked;
