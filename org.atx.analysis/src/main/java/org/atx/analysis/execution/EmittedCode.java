package org.atx.analysis.execution;

import java.util.Map;
import java.util.Set;

/**
 * What the outputs of all transducers mean for the run of one.
 *
 * @param declarations the variables that its initial output declares, each with its type in C
 * @param counters the variables that stand for the numbers in its states
 * @param assigned the names that any emitted code may assign
 * @param untracked those that code may assign which is not executed along this run
 * @param writesMemory whether such code may write through a pointer, or to a member or an element
 */
public record EmittedCode(
    Map<String, String> declarations,
    Set<String> counters,
    Set<String> assigned,
    Set<String> untracked,
    boolean writesMemory) {}
