/**
 * The analyses of one run of a transducer: with a key that is text, or with one that is an object.
 */
@NullMarked
package org.atx.analysis.run;

import org.jspecify.annotations.NullMarked;
