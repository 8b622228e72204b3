/**
 * Benchmarks. Each measures atx and a peer in one run, and {@link org.atx.benchmarks.Benchmarks}
 * reports the ratio.
 */
@NullMarked
package org.atx.benchmarks;

import org.jspecify.annotations.NullMarked;
