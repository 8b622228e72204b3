/** Keyed monitors on Apache Flink. {@link org.atx.flink.FlinkMonitor} is the way in. */
@NullMarked
package org.atx.flink;

import org.jspecify.annotations.NullMarked;
