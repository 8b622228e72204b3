/**
 * Sources that the generator copies into the classes that it writes. All but {@link CoreRuns} use
 * nothing but the JDK, and so they do without null and its annotations.
 */
@NullMarked
package org.atx.dsl.generator.embedded;

import org.jspecify.annotations.NullMarked;
