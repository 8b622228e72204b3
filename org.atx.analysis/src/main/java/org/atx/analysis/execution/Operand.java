package org.atx.analysis.execution;

import org.atx.analysis.formula.IntTerm;
import org.atx.analysis.graph.DataType;

/**
 * A value of C, or a place in memory.
 *
 * @param term the number of a scalar, or the address of a place or a struct; of an opaque value, it
 *     means nothing
 */
public record Operand(DataType type, IntTerm term) {}
