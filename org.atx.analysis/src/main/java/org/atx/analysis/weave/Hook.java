package org.atx.analysis.weave;

import java.util.ArrayList;
import java.util.List;

/**
 * The C around one edge.
 *
 * @param variables the declarations of what is kept from before the edge until after it
 */
record Hook(List<String> variables, List<String> before, List<String> after) {
  Hook() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  boolean isEmpty() {
    return before.isEmpty() && after.isEmpty();
  }
}
