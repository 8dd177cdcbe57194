/** The time and memory that the tree methods take. Start at {@link Cost}. */
@NullMarked
package org.fairflow.tree.internal.cost;

import org.jspecify.annotations.NullMarked;
