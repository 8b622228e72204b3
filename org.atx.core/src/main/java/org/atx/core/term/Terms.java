package org.atx.core.term;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.atx.core.Internal;
import org.atx.core.internal.embedded.Fraction;

/** Builds and rewrites terms, folding constants on the way. */
public final class Terms {
  private Terms() {}

  /** {@code $name}. */
  public static Term.Parameter parameter(String name) {
    return new Term.Parameter(name);
  }

  /** {@code left operator right}. It is evaluated with the comparison that holds it. */
  public static Term arithmetic(Term left, Term.Operator operator, Term right) {
    return new Term.Arithmetic(operator, left, right);
  }

  /** {@code left == right}. */
  public static Term equal(Term left, Term right) {
    return compare(left, Term.Relation.EQUAL, right);
  }

  /** {@code left relation right}. */
  public static Term compare(Term left, Term.Relation relation, Term right) {
    if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return Value.of(relation.holds(Long.compare(a.value(), b.value())));
    }
    if (isConstantNumber(left) && isConstantNumber(right)) {
      return Value.of(exact(left).holds(relation.symbol(), exact(right)));
    }
    boolean equality = relation == Term.Relation.EQUAL || relation == Term.Relation.NOT_EQUAL;
    if (left instanceof Value && right instanceof Value) {
      if (!equality) {
        throw new IllegalArgumentException("only numbers have an order");
      }
      return Value.of(relation.holds(left.equals(right) ? 0 : 1));
    }
    if (left instanceof Term.Variable && left.equals(right)) {
      return Value.of(relation.holds(0));
    }
    if (equality && left instanceof Term.Sequence a && right instanceof Term.Sequence b) {
      Term same = sameLetters(a.letters(), b.letters());
      return relation == Term.Relation.EQUAL ? same : not(same);
    }
    return new Term.Compare(relation, left, right);
  }

  /** The condition under which two words are equal, letter by letter. */
  public static Term sameLetters(List<Letter> left, List<Letter> right) {
    if (left.size() != right.size()) {
      return Value.FALSE;
    }
    List<Term> conditions = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      Letter a = left.get(i);
      Letter b = right.get(i);
      if (!a.type().equals(b.type())) {
        return Value.FALSE;
      }
      for (int field = 0; field < a.fields().size(); field++) {
        conditions.add(equal(a.fields().get(field), b.fields().get(field)));
      }
    }
    return all(conditions);
  }

  private static boolean isConstantNumber(Term term) {
    return term instanceof Value.Int
        || term instanceof Value.Decimal
        || term instanceof Value.Time
        || (term instanceof Term.Arithmetic a
            && isConstantNumber(a.left())
            && isConstantNumber(a.right()));
  }

  private static Fraction exact(Term number) {
    if (number instanceof Term.Arithmetic a) {
      return exact(a.left()).apply(a.operator().symbol().charAt(0), exact(a.right()));
    }
    if (number instanceof Value.Time time) {
      return Fraction.of(time.value());
    }
    return Fraction.of(
        number instanceof Value.Int whole ? whole.value() : ((Value.Decimal) number).value());
  }

  /**
   * A term without parameters as a value of a type. A condition has become a value already.
   *
   * @throws ArithmeticException if it divides by zero, or is beyond the range of the type
   */
  @Internal
  public static Term evaluated(Term term, Type type) {
    if (!isConstantNumber(term) || (term instanceof Value value && value.type() == type)) {
      return term;
    }
    return switch (type) {
      case INT -> Value.of(exact(term).toLong());
      case TIME -> Value.of(exact(term).toInstant());
      default -> Value.of(exact(term).toDecimal());
    };
  }

  /** {@code string matches regex}. */
  public static Term matches(Term string, Regex regex) {
    return string instanceof Value value
        ? Value.of(regex.matches(value.spelled()))
        : new Term.Matches(string, regex);
  }

  /** The string is one code point of the set. */
  public static Term inClass(Term string, CodePointSet set) {
    if (string instanceof Value value) {
      String text = value.spelled();
      return Value.of(
          text.codePointCount(0, text.length()) == 1 && set.contains(text.codePointAt(0)));
    }
    return set.isEmpty() ? Value.FALSE : new Term.InClass(string, set);
  }

  /** {@code !condition}. */
  public static Term not(Term condition) {
    if (condition instanceof Value.Bool bool) {
      return Value.of(!bool.value());
    }
    return condition instanceof Term.Not not ? not.condition() : new Term.Not(condition);
  }

  /** The conjunction; true if there are no conditions. */
  public static Term all(Collection<? extends Term> conditions) {
    return junction(
        conditions,
        Value.TRUE,
        t -> t instanceof Term.All all ? all.conditions() : List.of(t),
        Term.All::new);
  }

  /** The disjunction; false if there are no conditions. */
  public static Term some(Collection<? extends Term> conditions) {
    return junction(
        conditions,
        Value.FALSE,
        t -> t instanceof Term.Some some ? some.conditions() : List.of(t),
        Term.Some::new);
  }

  private static Term junction(
      Collection<? extends Term> conditions,
      Value neutral,
      Function<Term, List<Term>> flatten,
      Function<List<Term>, Term> constructor) {
    Set<Term> open = new LinkedHashSet<>();
    for (Term condition : conditions) {
      if (!(condition instanceof Value.Bool)) {
        open.addAll(flatten.apply(condition));
      } else if (!condition.equals(neutral)) {
        return condition;
      }
    }
    if (open.size() <= 1) {
      return open.isEmpty() ? neutral : open.iterator().next();
    }
    return constructor.apply(List.copyOf(open));
  }

  /** The string that spells each part in turn, as {@code "size ${n}"} does. */
  public static Term concat(List<? extends Term> parts) {
    List<Term> merged = new ArrayList<>();
    StringBuilder constant = new StringBuilder();
    for (Term outer : parts) {
      for (Term part : outer instanceof Term.Concat nested ? nested.parts() : List.of(outer)) {
        if (part instanceof Value value) {
          constant.append(value.spelled());
        } else if (part instanceof Term.Sequence events
            && events.letters().stream().allMatch(Letter::isConcrete)) {
          constant.append(Syntax.print(events));
        } else {
          flush(constant, merged);
          merged.add(part);
        }
      }
    }
    if (merged.isEmpty()) {
      return Value.of(constant.toString());
    }
    flush(constant, merged);
    boolean string =
        merged.size() == 1
            && (merged.get(0) instanceof Term.Call
                || (merged.get(0) instanceof Term.Variable variable
                    && (variable.type() == Type.STRING || variable.type() == Type.CODE_POINT)));
    return string ? merged.get(0) : new Term.Concat(merged);
  }

  private static void flush(StringBuilder constant, List<Term> parts) {
    if (!constant.isEmpty()) {
      parts.add(Value.of(constant.toString()));
      constant.setLength(0);
    }
  }

  /** A built-in word, applied to the spelled argument. */
  public static Term call(Builtin function, Term argument) {
    return concat(List.of(argument)) instanceof Value value
        ? Value.of(function.apply(value.spelled()))
        : new Term.Call(function, argument);
  }

  /** What capturing these letters binds: a string for text or no letters, else a sequence. */
  public static Term captured(List<Letter> letters) {
    if (!letters.isEmpty() && !letters.get(0).type().equals(EventType.CODE_POINT)) {
      return new Term.Sequence(letters);
    }
    return letters.size() == 1
        ? letters.get(0).fields().get(0)
        : concat(letters.stream().map(letter -> letter.fields().get(0)).toList());
  }

  /** The term with each parameter, variable and wildcard replaced by its image. */
  public static Term replace(Term term, UnaryOperator<Term> image) {
    if (term instanceof Value) {
      return term;
    } else if (term instanceof Term.Arithmetic a) {
      return arithmetic(replace(a.left(), image), a.operator(), replace(a.right(), image));
    } else if (term instanceof Term.Compare c) {
      return compare(replace(c.left(), image), c.relation(), replace(c.right(), image));
    } else if (term instanceof Term.Matches m) {
      return matches(replace(m.string(), image), m.regex());
    } else if (term instanceof Term.InClass in) {
      return inClass(replace(in.string(), image), in.set());
    } else if (term instanceof Term.Not not) {
      return not(replace(not.condition(), image));
    } else if (term instanceof Term.All all) {
      return all(replaceAll(all.conditions(), image));
    } else if (term instanceof Term.Some some) {
      return some(replaceAll(some.conditions(), image));
    } else if (term instanceof Term.Concat concat) {
      return concat(replaceAll(concat.parts(), image));
    } else if (term instanceof Term.Call call) {
      return call(call.function(), replace(call.argument(), image));
    } else if (term instanceof Term.Conversion conversion) {
      return conversion.function().of(replace(conversion.argument(), image));
    } else if (term instanceof Term.Sequence sequence) {
      return new Term.Sequence(
          sequence.letters().stream()
              .map(letter -> letter.map(field -> replace(field, image)))
              .toList());
    }
    return image.apply(term);
  }

  private static List<Term> replaceAll(List<Term> terms, UnaryOperator<Term> image) {
    return terms.stream().map(term -> replace(term, image)).toList();
  }

  /** The terms that this one is built from, left to right. */
  public static List<Term> operands(Term term) {
    if (term instanceof Term.Arithmetic a) {
      return List.of(a.left(), a.right());
    } else if (term instanceof Term.Compare c) {
      return List.of(c.left(), c.right());
    } else if (term instanceof Term.Matches m) {
      return List.of(m.string());
    } else if (term instanceof Term.InClass in) {
      return List.of(in.string());
    } else if (term instanceof Term.Not not) {
      return List.of(not.condition());
    } else if (term instanceof Term.All all) {
      return all.conditions();
    } else if (term instanceof Term.Some some) {
      return some.conditions();
    } else if (term instanceof Term.Concat concat) {
      return concat.parts();
    } else if (term instanceof Term.Call call) {
      return List.of(call.argument());
    } else if (term instanceof Term.Conversion conversion) {
      return List.of(conversion.argument());
    } else if (term instanceof Term.Sequence sequence) {
      return sequence.letters().stream().flatMap(letter -> letter.fields().stream()).toList();
    }
    return List.of();
  }

  /** The names of the term's parameters, in the order of their first occurrence. */
  public static Set<String> parameters(Term term) {
    Set<String> names = new LinkedHashSet<>();
    visit(term, Term.Parameter.class, parameter -> names.add(parameter.name()));
    return names;
  }

  /** The term's variables, in the order of their first occurrence. */
  public static Set<Term.Variable> variables(Term term) {
    Set<Term.Variable> variables = new LinkedHashSet<>();
    visit(term, Term.Variable.class, variables::add);
    return variables;
  }

  /**
   * Whether some part of a term is a conversion, about which the searches cannot reason.
   *
   * @hidden
   */
  @Internal
  public static boolean converts(Term term) {
    return term instanceof Term.Conversion || operands(term).stream().anyMatch(Terms::converts);
  }

  private static <T> void visit(Term term, Class<T> kind, Consumer<T> visitor) {
    if (kind.isInstance(term)) {
      visitor.accept(kind.cast(term));
    }
    for (Term operand : operands(term)) {
      visit(operand, kind, visitor);
    }
  }
}
