package org.atx.analysis.graph;

/** A program that cannot be read or woven. The message says where and why. */
public final class ProgramException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ProgramException(String message) {
    super(message);
  }
}
