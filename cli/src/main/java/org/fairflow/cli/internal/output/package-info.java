/**
 * Results as tables, JSON and CSV. Start at {@link org.fairflow.cli.internal.output.FormatFlag}, which picks among them.
 * Not for users.
 */
@NullMarked
package org.fairflow.cli.internal.output;

import org.jspecify.annotations.NullMarked;
