/**
 * Configurable program analysis: its operators, its algorithm, and the analyses of control flow.
 */
@NullMarked
package org.atx.analysis.cpa;

import org.jspecify.annotations.NullMarked;
