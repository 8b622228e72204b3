/** The Language Server Protocol over the editor services. No other package knows LSP4J. */
@NullMarked
package org.atx.dsl.ide.lsp;

import org.jspecify.annotations.NullMarked;
