/** Abstract word domains: the interfaces that algorithms see, and text, events and sets. */
@NullMarked
package org.atx.core.domain;

import org.jspecify.annotations.NullMarked;
