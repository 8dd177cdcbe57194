/**
 * The flags and exit codes that the command line and the Spark job share. They need picocli. Start at {@link
 * org.fairflow.engine.internal.flags.Commands}, which runs a command, and at {@code ScenarioFlags}. Not for users.
 */
@NullMarked
package org.fairflow.engine.internal.flags;

import org.jspecify.annotations.NullMarked;
