/**
 * Meshes, by adding the delays of the links. Start at {@link PerLinkSolver}. {@link LinkPairs} is the analysis of the
 * network, {@link PairCorrection} the estimate, and {@link Interactions} what the estimate leaves out.
 */
@NullMarked
package org.fairflow.multirate.internal.perlink;

import org.jspecify.annotations.NullMarked;
