package org.atx.analysis.graph;

import org.atx.core.c.COperation;

/** One step of a program. Edges are compared by identity. */
public final class Edge {
  Location target;
  boolean silent;
  private final Location source;
  private final COperation operation;
  private final Link link;
  private final Position position;
  private final Scope scope;

  Edge(
      Location source,
      Location target,
      COperation operation,
      Link link,
      Position position,
      Scope scope) {
    this.source = source;
    this.target = target;
    this.operation = operation;
    this.link = link;
    this.position = position;
    this.scope = scope;
  }

  public Location source() {
    return source;
  }

  public Location target() {
    return target;
  }

  public COperation operation() {
    return operation;
  }

  public Link link() {
    return link;
  }

  public Position position() {
    return position;
  }

  /** The names of its operation, and of what is emitted after it. */
  public Scope scope() {
    return scope;
  }

  /** Whether it stands for nothing in the program's text, so that transducers do not read it. */
  public boolean isSilent() {
    return silent;
  }

  public boolean isEnd() {
    return link instanceof Link.End;
  }

  /** The function in whose text it stands. */
  public Routine routine() {
    return (link instanceof Link.Back ? target : source).routine();
  }

  /** Whether it is a call or a return between functions that can call each other. */
  public boolean isRecursive() {
    return (link instanceof Link.Into || link instanceof Link.Back)
        && source.routine().sharesCycleWith(target.routine());
  }

  @Override
  public String toString() {
    return link instanceof Link.Event event
        ? event.letter().toString()
        : isEnd() ? "end" : operation.toString();
  }
}
