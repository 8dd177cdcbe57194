/** The flags and exit codes that the command line and the Spark job share. They need picocli. Not for users. */
@NullMarked
package org.fairflow.engine.internal.flags;

import org.jspecify.annotations.NullMarked;
