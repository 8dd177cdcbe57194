/** One link on a grid of rates, as its methods share it. Start at {@link GridLink}. */
@NullMarked
package org.fairflow.multirate.internal.link;

import org.jspecify.annotations.NullMarked;
