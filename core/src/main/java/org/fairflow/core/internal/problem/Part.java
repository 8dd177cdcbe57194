package org.fairflow.core.internal.problem;

import java.util.List;

/**
 * One class of a problem: a class of the network, or its flows on one of its routes.
 *
 * @param owner the index of the network's class that it is, or is part of
 * @param share the part of that class's flows that it carries
 * @param standIn whether its route also stands for equal paths that were too many to list
 */
public record Part(int owner, double share, List<SparseVector> routes, boolean standIn) {}
