package org.atx.dsl.scoping;

import static org.atx.dsl.scoping.Role.CLOSURE;
import static org.atx.dsl.scoping.Role.EVENT;
import static org.atx.dsl.scoping.Role.FIELD;
import static org.atx.dsl.scoping.Role.NUMBER;
import static org.atx.dsl.scoping.Role.PRECISION;
import static org.atx.dsl.scoping.Role.SELECTOR;
import static org.atx.dsl.scoping.Role.STATES;
import static org.atx.dsl.scoping.Role.TRANSDUCER;
import static org.atx.dsl.scoping.Role.WORD;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.Optional;
import org.atx.dsl.atx.Builtin;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** The names that need no declaration. A declaration of the same name hides them. */
public enum Predefined {
  UPPER(WORD, "upper(x)", "The value in upper case.", 1, WORD),
  LOWER(WORD, "lower(x)", "The value in lower case.", 1, WORD),
  HEX(
      WORD,
      "hex(x, width)",
      "A code point's number in lower-case hexadecimal, padded with zeros.",
      1,
      WORD,
      NUMBER),
  CODE(WORD, "code(x)", "The number of a code point; -1 unless x is one letter.", 1, WORD),
  LENGTH(WORD, "length(x)", "The number of code points.", 1, WORD),
  NUMBER_OF(
      WORD,
      "number(x, base)",
      "The number that digits spell; -1 if they spell none.",
      1,
      WORD,
      NUMBER),
  LETTER(WORD, "letter(n)", "The code point of a number; U+FFFD if there is none.", 1, WORD),
  DIGITS(
      WORD,
      "digits(n, base, width)",
      "A number in a base, padded with zeros.",
      1,
      WORD,
      NUMBER,
      NUMBER),
  UTF8(WORD, "utf8(x)", "The bytes in UTF-8, as letters up to U+00FF.", 1, WORD),
  FROM_UTF8(WORD, "fromUtf8(x)", "The text that such bytes encode.", 1, WORD),
  APPLY(WORD, "apply(T, x)", "The result of the function T on a value.", 2, TRANSDUCER, WORD),
  TABLE(
      WORD,
      "table(file, $value)",
      "Any key of a file of two columns; the parameter takes its value.",
      1,
      WORD,
      WORD),
  AHEAD(WORD, "ahead(P)", "Last in a pattern: the input goes on with a word of P.", 1, WORD),
  NOT_AHEAD(
      WORD,
      "notAhead(P)",
      "Last in a pattern: the input does not go on with a word of P.",
      1,
      WORD),
  BEHIND(WORD, "behind(P)", "First in a pattern: the text so far ends with a word of P.", 1, WORD),
  NOT_BEHIND(
      WORD,
      "notBehind(P)",
      "First in a pattern: the text so far does not end with a word of P.",
      1,
      WORD),
  UNTIL(WORD, "until(P)", "Any letters, up to and including the first match of P.", 1, WORD),
  ANYCASE(WORD, "anycase(text)", "That text in any letter case.", 1, WORD),
  FOREVER(WORD, "forever(W)", "The word repeated without end.", 1, WORD),
  AFTER(
      WORD,
      "after(time, duration)",
      "As a whole pattern: the clock is past the time plus the duration.",
      2,
      WORD,
      WORD),
  ASSUME(WORD, "assume(condition)", "In C: a branch on which the condition holds.", 1, WORD),
  ENTRY(WORD, "entry(function)", "In C: the entry of a function.", 1, WORD),
  EXIT(WORD, "exit(function)", "In C: the exit of a function.", 1, WORD),
  LABEL(WORD, "label(name)", "In C: a label.", 1, WORD),

  COMPOSE(
      TRANSDUCER,
      "compose(A, B, ...)",
      "Each stage reads what the one before emits.",
      2,
      TRANSDUCER,
      TRANSDUCER),
  IDENTITY(TRANSDUCER, "identity", "Copies its input, and accepts.", 0),
  ELIMINATE(
      TRANSDUCER, "eliminate(T, closure)", "T without epsilon moves.", 1, TRANSDUCER, CLOSURE),
  UNION(TRANSDUCER, "union(A, B, ...)", "The transducers side by side.", 2, TRANSDUCER, TRANSDUCER),
  MERGE(
      TRANSDUCER,
      "merge(T, {p, q}, ...)",
      "T with each set of states as one state.",
      2,
      TRANSDUCER,
      STATES),
  REDUCE(TRANSDUCER, "reduce(T)", "An equivalent transducer with states merged.", 1, TRANSDUCER),
  MOORE(TRANSDUCER, "moore(T)", "T with its outputs on states.", 1, TRANSDUCER),
  MEALY(TRANSDUCER, "mealy(T)", "T with its outputs on transitions.", 1, TRANSDUCER),
  WIDEN_INPUTS(
      TRANSDUCER,
      "widenInputs(T, precision, selector, ...)",
      "T with wider patterns.",
      2,
      TRANSDUCER,
      PRECISION,
      SELECTOR),
  WIDEN_OUTPUTS(
      TRANSDUCER,
      "widenOutputs(T, precision, selector, ...)",
      "T with wider outputs.",
      2,
      TRANSDUCER,
      PRECISION,
      SELECTOR),

  REGULAR(CLOSURE, "regular", "The exact closure.", 0),
  JOINING(CLOSURE, "joining", "The closure that forgets the order of outputs.", 0),

  TOP(PRECISION, "top", "Forgets everything.", 0),
  LOOKAHEAD(PRECISION, "lookahead(k)", "Cuts lookahead to k letters.", 1, NUMBER),
  FIELDS(
      PRECISION,
      "fields(event, field, ...)",
      "Forgets these fields of an event, or all.",
      1,
      EVENT,
      FIELD),
  UNORDERED(PRECISION, "unordered", "Forgets the order of outputs.", 0),
  INCLUDING(PRECISION, "including(W)", "Adds a word.", 1, WORD);

  private final Role role;
  private final String signature;
  private final String summary;
  private final int fewestArguments;
  private final ImmutableList<Role> arguments;

  Predefined(Role role, String signature, String summary, int fewestArguments, Role... arguments) {
    this.role = role;
    this.signature = signature;
    this.summary = summary;
    this.fewestArguments = fewestArguments;
    this.arguments = ImmutableList.copyOf(arguments);
  }

  /** What the target of a call stands for, if it is predefined. */
  public static Optional<Predefined> of(@Nullable EObject target) {
    return target instanceof Builtin builtin
        ? Arrays.stream(values())
            .filter(each -> each.spelling().equals(builtin.getName()))
            .findFirst()
        : Optional.empty();
  }

  /** The name in a spec. */
  public String spelling() {
    int bracket = signature.indexOf('(');
    return bracket < 0 ? signature : signature.substring(0, bracket);
  }

  /** Whether it converts one whole value. */
  public boolean isConversion() {
    return compareTo(CODE) >= 0 && compareTo(APPLY) <= 0;
  }

  /** Whether it stands only in patterns. */
  public boolean isPattern() {
    return compareTo(TABLE) >= 0 && compareTo(ANYCASE) <= 0;
  }

  /** Whether it stands only in the domain {@code c}. */
  public boolean isOfC() {
    return this == ASSUME || this == ENTRY || this == EXIT || this == LABEL;
  }

  public Role role() {
    return role;
  }

  /** How a call looks. */
  public String signature() {
    return signature;
  }

  public String summary() {
    return summary;
  }

  public int fewestArguments() {
    return fewestArguments;
  }

  public int mostArguments() {
    return signature.endsWith("...)") ? Integer.MAX_VALUE : arguments.size();
  }

  public Role roleOfArgument(int index) {
    return arguments.isEmpty() ? WORD : arguments.get(Math.min(index, arguments.size() - 1));
  }
}
