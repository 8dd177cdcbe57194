/**
 * Results as a person reads them, in a table or on a page. Start at {@link org.fairflow.cli.internal.display.Display}
 * for numbers; {@code Ranking} says what comes first. Not for users.
 */
@NullMarked
package org.fairflow.cli.internal.display;

import org.jspecify.annotations.NullMarked;
