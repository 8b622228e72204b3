package org.atx.core.transducer;

/** Thrown by a builder for a part that has no meaning. */
public final class InvalidTransducerException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final transient Origin origin;

  InvalidTransducerException(String message, Origin origin) {
    super(message);
    this.origin = origin;
  }

  /** The origin of the state or transition at fault. */
  public Origin origin() {
    return origin;
  }
}
