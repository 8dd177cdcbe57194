/** Small subtrees solved for several points at once, one in each lane of a vector. Start at {@link Branch}. */
@NullMarked
package org.fairflow.tree.internal.lanes;

import org.jspecify.annotations.NullMarked;
