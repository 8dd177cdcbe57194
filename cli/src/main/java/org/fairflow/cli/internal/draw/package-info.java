/** Charts, drawn as SVG or PNG. */
@NullMarked
package org.fairflow.cli.internal.draw;

import org.jspecify.annotations.NullMarked;
