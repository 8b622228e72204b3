/** Joins Eclipse's documents, files and jobs to the editor services. */
@NullMarked
package org.atx.dsl.ui;

import org.jspecify.annotations.NullMarked;
