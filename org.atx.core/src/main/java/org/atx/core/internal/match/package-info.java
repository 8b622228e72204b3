/**
 * Matches patterns letter by letter.
 *
 * <p>One step function serves runs and decisions. It asks an oracle about each condition, so a
 * letter may be concrete or have variables for fields. What is left to match is a value, the
 * residual, which holds no position. That lets runs cache steps and share scans, and lets decisions
 * use residuals as states.
 */
@NullMarked
package org.atx.core.internal.match;

import org.jspecify.annotations.NullMarked;
