/**
 * The runtime of generated classes that need the general engine. They nest these sources and
 * outlive their release, so these call only the runtime and the public API.
 */
@NullMarked
package org.atx.core.internal.embedded.general;

import org.jspecify.annotations.NullMarked;
