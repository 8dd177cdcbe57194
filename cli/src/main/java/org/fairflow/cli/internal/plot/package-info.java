/** The picture of a sweep. */
@NullMarked
package org.fairflow.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
