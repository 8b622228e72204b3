package org.atx.analysis.graph;

import java.util.Optional;

/**
 * A function that the program names.
 *
 * @param system whether a header of the system declares it
 * @param returns false if it is declared not to
 */
public record Callee(String name, Optional<Routine> body, boolean system, boolean returns) {}
