/** Reads events from files as people save them, and writes events for other programs. */
@NullMarked
package org.atx.cli.events;

import org.jspecify.annotations.NullMarked;
