/**
 * From tables, graph files and traffic matrices to a scenario. Start at {@link
 * org.fairflow.cli.internal.importer.Importer}: the readers of {@code table} and {@code graph} fill an {@code inventory},
 * and {@code draft} writes the scenario from it.
 */
@NullMarked
package org.fairflow.cli.internal.importer;

import org.jspecify.annotations.NullMarked;
