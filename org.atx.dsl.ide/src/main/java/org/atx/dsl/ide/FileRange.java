package org.atx.dsl.ide;

import java.net.URI;
import org.atx.dsl.diagnostic.SourceRange;

/** A range of the file that has this address. */
public record FileRange(URI uri, SourceRange range) {}
