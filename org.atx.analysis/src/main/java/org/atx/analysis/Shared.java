package org.atx.analysis;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Remark;

/**
 * The predicates that precision transducers give to a program.
 *
 * @param predicates for each edge that has some, those at the location after it, in the order of
 *     the source
 * @param doubts why there may be more
 */
public record Shared(Map<Edge, SortedSet<String>> predicates, List<Remark> doubts) {}
