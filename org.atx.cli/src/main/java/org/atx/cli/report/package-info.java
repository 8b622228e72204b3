/** Results and diagnostics as text, JSON and SARIF. */
@NullMarked
package org.atx.cli.report;

import org.jspecify.annotations.NullMarked;
