/** Pages of HTML that need nothing else. Start at {@code Report}, which writes its sections in order. */
@NullMarked
package org.fairflow.cli.internal.report;

import org.jspecify.annotations.NullMarked;
