/** Text, numbers and tables as people save them, and as Fairflow writes them. Not for users. */
@NullMarked
package org.fairflow.engine.internal.text;

import org.jspecify.annotations.NullMarked;
