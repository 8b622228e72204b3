package org.atx.cli.graph;

import java.util.List;
import java.util.Optional;

/**
 * A graph as its file has it, before its labels are read. Without a start, the first edge has it.
 */
record Drawing(List<Arrow> arrows, Optional<String> start) {
  record Arrow(String from, String to, String label, int line) {}
}
