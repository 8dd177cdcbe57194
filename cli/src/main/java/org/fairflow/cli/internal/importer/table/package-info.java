/**
 * The readers of tables and workbooks. {@link org.fairflow.cli.internal.importer.table.Tables} takes them all in, since the
 * meaning of one can depend on the others, and hands each to {@code TableReader} or {@code MatrixReader}.
 */
@NullMarked
package org.fairflow.cli.internal.importer.table;

import org.jspecify.annotations.NullMarked;
