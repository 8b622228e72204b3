/** The playground, and the list of references and test outcomes. */
@NullMarked
package org.atx.dsl.ui.views;

import org.jspecify.annotations.NullMarked;
