/**
 * The analysis of Cross-protect tunnels. Start at {@link CrossProtectSolver}. Equation numbers are those of Ferragut,
 * Kofman, Larroca and Oueslati, 2008.
 */
@NullMarked
package org.fairflow.markov.internal.crossprotect;

import org.jspecify.annotations.NullMarked;
