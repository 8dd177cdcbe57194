/** What every module shares, such as {@link Checks} and {@link Kernels}. Each class stands alone. */
@NullMarked
package org.fairflow.core.internal;

import org.jspecify.annotations.NullMarked;
