package org.atx.dsl.ide;

import java.util.concurrent.ThreadFactory;

/** The threads on which services work. */
public final class Threads {
  /** What to say when one of them has used up the heap. */
  public static final String OUT_OF_MEMORY =
      "out of memory; give Java a larger heap, as with -Xmx8g";

  private static final long STACK_BYTES = 16L << 20;

  private Threads() {}

  /** Threads with room for deep specs, which keep no process alive. */
  public static ThreadFactory named(String name) {
    return job -> {
      Thread worker = new Thread(null, job, "atx-" + name, STACK_BYTES);
      worker.setDaemon(true);
      return worker;
    };
  }
}
