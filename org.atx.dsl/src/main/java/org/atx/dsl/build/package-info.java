/** What the command line and the Maven plugin share. */
@NullMarked
package org.atx.dsl.build;

import org.jspecify.annotations.NullMarked;
