package org.atx.analysis.execution;

import java.util.List;
import java.util.Optional;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.transducer.KeyUse;
import org.atx.core.word.Word;

/**
 * An edge with what one run does there.
 *
 * @param edge empty for the start
 * @param code the statements and assumptions that the run emits
 * @param keys what the run takes the expressions of the edge to be
 * @param reports whether the run reaches a concern
 */
public record ProgramStep(Optional<Edge> edge, Word code, List<KeyUse> keys, boolean reports) {}
