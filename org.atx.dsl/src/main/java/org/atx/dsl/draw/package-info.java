/**
 * Pictures of transducers. {@link org.atx.dsl.draw.DiagramLayout} places the parts, and is the only
 * class that loads ELK; {@link org.atx.dsl.draw.SvgWriter} or any canvas paints them.
 */
@NullMarked
package org.atx.dsl.draw;

import org.jspecify.annotations.NullMarked;
