/** Alpha-fair sharing and flow-level routing, which have no product form. It is not for users. */
@NullMarked
package org.fairflow.markov.internal;

import org.jspecify.annotations.NullMarked;
