package org.atx.dsl.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Parameter;
import org.atx.dsl.atx.WordDeclaration;

/** What the declared parameters stand for, in one use of a word or one instance of a template. */
final class Environment {
  /** Outside all words and templates. */
  static final Environment TOP = new Environment(false);

  /** An expression, with the environment of the place where it is written. */
  record Closure(Expression expression, Environment environment) {}

  private final Map<String, Closure> arguments = new HashMap<>();
  private final boolean ownsVariables;

  private Environment(boolean ownsVariables) {
    this.ownsVariables = ownsVariables;
  }

  /** The environment of the body of a word without parameters. */
  static Environment ofWord() {
    return new Environment(true);
  }

  /** The environment of the body of the word or template that a call, written here, names. */
  Environment enter(Call call) {
    Environment inner = new Environment(call.getTarget() instanceof WordDeclaration);
    List<Parameter> parameters = ((Declaration) call.getTarget()).getParameters();
    for (int i = 0; i < parameters.size(); i++) {
      inner.arguments.put(
          parameters.get(i).getName(), new Closure(call.getArguments().get(i).getValue(), this));
    }
    return inner;
  }

  Optional<Closure> argument(String parameter) {
    return Optional.ofNullable(arguments.get(parameter));
  }

  /** Who owns the other variables: each use of a word has its own, and the rest are shared. */
  Environment ownerOfVariables() {
    return ownsVariables ? this : TOP;
  }
}
