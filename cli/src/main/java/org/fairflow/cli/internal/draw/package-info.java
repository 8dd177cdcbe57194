/**
 * Charts, drawn as SVG or PNG. Start at {@link Picture}, which lays out each {@link Chart} on a {@link Canvas}.
 *
 * <p>No chart library is used. XChart writes SVG only through an add-on under the LGPL, and JFreeSVG is under the GPL.
 * They also measure text with the machine's fonts, whereas an SVG from here is the same everywhere and needs no font.
 */
@NullMarked
package org.fairflow.cli.internal.draw;

import org.jspecify.annotations.NullMarked;
