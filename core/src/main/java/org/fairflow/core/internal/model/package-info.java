/** The arithmetic behind the public models. {@link Ellipsoid} is the shortest, and each stands alone. */
@NullMarked
package org.fairflow.core.internal.model;

import org.jspecify.annotations.NullMarked;
