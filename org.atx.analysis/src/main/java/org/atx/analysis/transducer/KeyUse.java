package org.atx.analysis.transducer;

/**
 * What a run has taken an expression to be, where its move depends on that.
 *
 * @param hit whether it is the run's subject
 * @param started whether the run had read a letter before
 */
public record KeyUse(Mention mention, boolean hit, boolean started) {}
