package org.atx.core.internal.solve.condition;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Whether some values of their variables make conditions true. */
public sealed interface Solution {
  /** These do. The model has a value for each variable that occurs. */
  record Satisfiable(Map<Term.Variable, Value> model) implements Solution {
    public Satisfiable {
      model = Collections.unmodifiableMap(new LinkedHashMap<>(model));
    }

    /** The value of a variable; a readable one if it does not occur. */
    public Value valueOf(Term.Variable variable) {
      return model.getOrDefault(variable, anyValue(variable.type()));
    }
  }

  /** None do. */
  record Unsatisfiable() implements Solution {}

  /** None were found, but there may be some. */
  record Unknown(String reason) implements Solution {}

  /** A readable value of the type. */
  static Value anyValue(Type type) {
    return switch (type) {
      case INT -> Value.of(0);
      case DECIMAL -> Value.of(BigDecimal.ZERO);
      case STRING, CODE_POINT -> Value.of("a");
      case TIME -> Value.of(Instant.EPOCH);
      case BOOL -> Value.FALSE;
    };
  }
}
