package org.fairflow.engine.internal.text;

/** How to read {@code 1.250} and {@code 1,250}, the only numbers whose meaning depends on who wrote them. */
public enum DecimalMark {
    /** A point is decimal and a comma groups thousands. */
    POINT,
    /** A comma is decimal and a point groups thousands. */
    COMMA,
    /** A point is decimal; a comma could be either, and is refused. */
    LIKELY_POINT,
    /** A comma is decimal; a point could be either, and is refused. */
    LIKELY_COMMA
}
