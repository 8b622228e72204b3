/** A bundle that uses the installed plug-in from inside a workbench; e2e/eclipse.sh runs it. */
@NullMarked
package org.atx.site.driver;

import org.jspecify.annotations.NullMarked;
