/** Networks whose constraints form a forest, solved by convolution or by saturation sets. Not public API. */
@NullMarked
package org.fairflow.tree.internal;

import org.jspecify.annotations.NullMarked;
