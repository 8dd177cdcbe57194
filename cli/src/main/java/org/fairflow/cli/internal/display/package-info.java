/** Results as a person reads them, for the terminal, the plots and the report. */
@NullMarked
package org.fairflow.cli.internal.display;

import org.jspecify.annotations.NullMarked;
