/**
 * The readers of graph formats. {@link org.fairflow.cli.internal.importer.graph.GraphFormats} tells them apart. GraphML,
 * GML and JSON become {@code Element}s, whose attributes {@code GraphBuilder} reads.
 */
@NullMarked
package org.fairflow.cli.internal.importer.graph;

import org.jspecify.annotations.NullMarked;
