/** The checks of a spec, shared by the command line and the editors. Internal. */
@NullMarked
package org.atx.dsl.validation;

import org.jspecify.annotations.NullMarked;
