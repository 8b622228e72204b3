/** What the Generic Editor is given for specs. */
@NullMarked
package org.atx.dsl.ui.editor;

import org.jspecify.annotations.NullMarked;
