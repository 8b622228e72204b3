package org.atx.analysis.c;

import java.util.Set;
import java.util.regex.Pattern;
import org.atx.analysis.graph.Edge;
import org.atx.analysis.graph.Link;
import org.atx.analysis.graph.Routine;
import org.atx.core.c.COperation;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr;

/** Lowers a call whose arguments have been evaluated. */
record Calls(Flow flow) {
  private static final Set<String> ENDING = Set.of("exit", "_exit", "_Exit", "quick_exit");
  private static final Set<String> ABORTING =
      Set.of(
          "abort",
          "__builtin_abort",
          "__builtin_trap",
          "__builtin_unreachable",
          "__assert_fail",
          "__assert_rtn",
          "__assert",
          "__assert_perror_fail");
  private static final Pattern JUMPING =
      Pattern.compile("(_*|__builtin_)(sig)?(setjmp|longjmp)(_chk)?|(get|set|swap)context");

  /**
   * Adds the edges of a call.
   *
   * @param direct whether the call names a function, and not a pointer to one
   * @param cast the call within the pointer casts around it, if any
   */
  void add(Expr call, boolean direct, Target target, Expr cast) {
    String name = call.operand(0).toString();
    String code = target.storing(cast);
    Routine callee = direct ? flow.unit.routines.get(name) : null;
    if (callee != null) {
      Edge back =
          flow.edge(
              callee.exit(),
              flow.fresh(),
              new COperation(Kind.CALL_BACK, target.place(), call),
              new Link.Back());
      flow.add(
          new Piece.After(
              flow.edge(
                  callee.entry(),
                  new COperation(Kind.CALL_INTO, target.place(), call),
                  new Link.Into(back))));
      flow.line(code);
      flow.add(new Piece.After(back));
      flow.resume(back.target());
      return;
    }
    COperation operation = new COperation(Kind.CALL, target.place(), call);
    if (!direct || JUMPING.matcher(name).matches()) {
      String reason =
          direct
              ? "cannot follow " + name.replaceFirst("^_+", "")
              : "cannot follow the call through the function pointer '%s'".formatted(name);
      flow.add(new Piece.Around(flow.advance(operation, new Link.Unfollowed(reason)), code));
      return;
    }
    Edge edge =
        flow.advance(
            operation,
            new Link.External(
                flow.unit.systemFunctions.contains(name) || name.startsWith("__builtin_")));
    if (ENDING.contains(name)
        || ABORTING.contains(name)
        || flow.unit.neverReturning.contains(name)) {
      flow.add(new Piece.After(edge));
      if (!ABORTING.contains(name)) {
        flow.add(new Piece.After(flow.advance(COperation.SKIP, new Link.End(false))));
      }
      flow.line(code);
      flow.resume(flow.fresh());
    } else {
      flow.add(new Piece.Around(edge, code));
    }
  }
}
