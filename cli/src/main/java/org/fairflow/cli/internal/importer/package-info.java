/** From tables, graph files and traffic matrices to a scenario. */
@NullMarked
package org.fairflow.cli.internal.importer;

import org.jspecify.annotations.NullMarked;
