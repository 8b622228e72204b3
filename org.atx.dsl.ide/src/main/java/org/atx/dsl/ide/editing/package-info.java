/**
 * Services that help to write a document: completion, signatures, renaming, formatting, quick fixes
 * and refactorings.
 */
@NullMarked
package org.atx.dsl.ide.editing;

import org.jspecify.annotations.NullMarked;
