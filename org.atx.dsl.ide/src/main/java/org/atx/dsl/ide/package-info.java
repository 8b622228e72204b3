/**
 * Editor services for atx, independent of any one editor. A {@link org.atx.dsl.ide.Workspace} holds
 * the unsaved texts, and gives documents. The services in the packages {@code reading}, {@code
 * editing} and {@code running} are functions of a document, in UTF-16 offsets and plain records.
 */
@NullMarked
package org.atx.dsl.ide;

import org.jspecify.annotations.NullMarked;
