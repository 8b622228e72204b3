package org.atx.core.internal.embedded;

import java.util.List;

/**
 * A state with a concern has become active, or a transition with one has fired.
 *
 * @param name the concern
 * @param position the letter that led there, counted from 1; the end is one more than the length
 * @param key the values of the run's key; none if the transducer has no keys
 */
public record Concern(String name, long position, List<Object> key) {}
