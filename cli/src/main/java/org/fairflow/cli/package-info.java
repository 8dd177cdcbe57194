/** The command line: parse, call the engine, print. It is a program, and has no Java API. */
@NullMarked
package org.fairflow.cli;

import org.jspecify.annotations.NullMarked;
