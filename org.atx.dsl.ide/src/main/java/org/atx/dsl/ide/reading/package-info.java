/**
 * Services that explain a document: names, navigation, hovers, the outline, folding and colours.
 */
@NullMarked
package org.atx.dsl.ide.reading;

import org.jspecify.annotations.NullMarked;
