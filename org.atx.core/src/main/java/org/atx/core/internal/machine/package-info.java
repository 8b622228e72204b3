/** A transducer with its patterns compiled, as runs and searches step through it. */
@NullMarked
package org.atx.core.internal.machine;

import org.jspecify.annotations.NullMarked;
