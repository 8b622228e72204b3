/** Reads events from logs, tables and JSON. */
@NullMarked
package org.atx.io.events;

import org.jspecify.annotations.NullMarked;
