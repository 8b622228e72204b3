/** The goals of the Maven plugin. */
@NullMarked
package org.atx.maven;

import org.jspecify.annotations.NullMarked;
