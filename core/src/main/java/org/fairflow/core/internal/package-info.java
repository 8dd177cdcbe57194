/** What Fairflow's modules share. It is not for users, and changes without notice. */
@NullMarked
package org.fairflow.core.internal;

import org.jspecify.annotations.NullMarked;
