/** The report: one page of HTML that needs nothing else. */
@NullMarked
package org.fairflow.cli.internal.report;

import org.jspecify.annotations.NullMarked;
