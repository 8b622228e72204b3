package org.atx.io.events;

import org.atx.core.transducer.Origin;

/** Where an event stands. A run can hold on to an event for long, so each carries its own. */
public record EventPlace(String file, long line) implements Origin {}
