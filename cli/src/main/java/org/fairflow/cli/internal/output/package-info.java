/** Results as tables, JSON and CSV. Start at {@link ResultTable}. */
@NullMarked
package org.fairflow.cli.internal.output;

import org.jspecify.annotations.NullMarked;
