/**
 * The {@code fairflow} command: it parses flags, calls the engine and prints. Start at {@link org.fairflow.cli.Main},
 * which has a class for each command.
 */
@NullMarked
package org.fairflow.cli;

import org.jspecify.annotations.NullMarked;
