/** Convolution of demand distributions. Start at {@link Convolver}. */
@NullMarked
package org.fairflow.tree.internal.convolution;

import org.jspecify.annotations.NullMarked;
