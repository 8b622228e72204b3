package org.atx.analysis.c;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.atx.analysis.graph.CType;
import org.atx.analysis.graph.Scope;
import org.atx.analysis.graph.Variable;
import org.atx.core.c.Expr;
import org.atx.core.c.Expr.Form;
import org.eclipse.cdt.core.dom.ast.IASTNode;
import org.eclipse.cdt.core.dom.ast.IASTSimpleDeclaration;

/**
 * The variables in scope that have the attribute {@code cleanup}, and the calls that it stands for.
 */
final class Cleanups {
  /**
   * @param address the name of a pointer to the variable, which no inner declaration can hide
   * @param from the offset at which the variable's scope starts
   */
  private record Cleanup(
      String function, Variable variable, String address, Scope scope, int from) {}

  private final Flow flow;
  private final List<Cleanup> active = new ArrayList<>();
  private final List<Integer> ends = new ArrayList<>();

  Cleanups(Flow flow) {
    this.flow = flow;
  }

  int depth() {
    return active.size();
  }

  void add(String function, Variable variable, IASTSimpleDeclaration declaration) {
    variable.escape();
    String address = flow.unit.project.freshName("cleaned");
    flow.line("void *" + address + " = (void *) &" + variable + ";");
    active.add(new Cleanup(function, variable, address, flow.scope(), Source.end(declaration)));
    ends.add(Source.end(declaration.getParent().getParent()));
  }

  /** Calls the functions of all but the outermost variables, as a jump out of their scopes does. */
  void leave(int depth) {
    Scope inner = flow.scope();
    for (int i = active.size() - 1; i >= depth; i--) {
      Cleanup cleanup = active.get(i);
      flow.scope(cleanup.scope);
      Expr address =
          flow.unit.typing.typed(
              Expr.of(Form.PREFIX, "&", Expr.atom(cleanup.variable.name())), CType.POINTER);
      flow.call(
          Expr.of(Form.CALL, "", Expr.atom(cleanup.function), address),
          Optional.of(flow.unit.callee(cleanup.function)),
          Target.NONE,
          cleanup.function + "(" + cleanup.address + ");");
    }
    flow.scope(inner);
  }

  /** Calls the functions of the variables that are not in scope at a label. */
  void leaveFor(IASTNode label) {
    int offset = Source.start(label);
    leave(
        (int)
            IntStream.range(0, active.size())
                .filter(i -> active.get(i).from <= offset && offset < ends.get(i))
                .count());
  }

  /** Ends the scopes of all but the outermost variables. */
  void close(int depth) {
    leave(depth);
    active.subList(depth, active.size()).clear();
    ends.subList(depth, ends.size()).clear();
  }
}
