package org.fairflow.cli.internal.draw;

/** An axis with the values, in rising order, at which there are results. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Ruler(Scale scale, double[] values) {}
