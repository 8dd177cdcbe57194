/**
 * Pages of HTML that need nothing else. Start at {@link Report}, which writes its sections in order. {@link PlanPage} and
 * {@link FailuresPage} are built of the same parts.
 */
@NullMarked
package org.fairflow.cli.internal.report;

import org.jspecify.annotations.NullMarked;
