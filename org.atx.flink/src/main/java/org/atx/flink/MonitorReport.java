package org.atx.flink;

/**
 * A concern that a run has reached, or another finding about a run.
 *
 * @param concern its name; empty if the run is stuck, or has an output that is not one word
 * @param key as in {@code $host = "a"}
 * @param message all of it in one line
 */
public record MonitorReport(String concern, String key, String message) {
  @Override
  public String toString() {
    return message;
  }
}
