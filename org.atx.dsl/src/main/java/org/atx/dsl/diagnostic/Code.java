package org.atx.dsl.diagnostic;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of diagnostic. Their {@linkplain #id ids} are stable. */
public enum Code {
  ENCODING(Severity.ERROR, "The file is not in UTF-8 or UTF-16."),
  SYNTAX(Severity.ERROR, "The text does not follow the grammar."),
  BAD_LITERAL(
      Severity.ERROR, "A string, class, number, regular expression or piece of C is malformed."),
  BAD_IMPORT(Severity.ERROR, "An imported file is missing, cannot be read, or has errors."),
  CYCLIC_IMPORT(Severity.ERROR, "A file imports itself, directly or through others."),
  UNKNOWN_NAME(Severity.ERROR, "A name has no declaration."),
  AMBIGUOUS_NAME(Severity.ERROR, "Several imported files declare a name."),
  DUPLICATE_NAME(Severity.ERROR, "A name is declared or given twice."),
  ARITY(Severity.ERROR, "A call has too few or too many arguments."),
  TYPE_MISMATCH(Severity.ERROR, "A value or word does not fit its place."),
  UNBOUND_PARAMETER(Severity.ERROR, "A parameter is used where nothing has bound it."),
  PARTLY_BOUND_PARAMETER(Severity.ERROR, "A parameter is used, but only some matches bind it."),
  RECURSION(Severity.ERROR, "A word or transducer is defined by itself."),
  MISPLACED(Severity.ERROR, "A construct stands where it has no meaning."),
  EMPTY_PATTERN(Severity.ERROR, "A pattern can never match."),
  LIMIT(Severity.ERROR, "The spec is past one of the size limits."),

  TEST_FAILED(Severity.ERROR, "A test line does not hold."),
  ASSERTION_FAILED(Severity.ERROR, "An assert line does not hold."),
  NONDETERMINISTIC(Severity.WARNING, "Some input leads to two states at once."),
  EPSILON_LOOP(Severity.WARNING, "Epsilon moves form a loop."),
  DIVERGENT_LOOP(Severity.WARNING, "Epsilon moves form a loop with no exit."),
  EQUIVALENT_STATES(Severity.WARNING, "Two states can be merged."),
  EQUIVALENT_TRANSDUCERS(Severity.WARNING, "Two transducers do the same."),
  UNREACHABLE_STATE(Severity.WARNING, "No input leads to a state."),
  DEAD_TRANSITION(Severity.WARNING, "No input fires a transition."),
  UNUSED(Severity.WARNING, "Nothing uses a declaration."),
  UNDECIDED(Severity.INFO, "A check ran out of budget."),
  BAD_TABLE(Severity.ERROR, "The file of a table is missing, or a line of it is malformed."),
  GREEDY_REPEAT(
      Severity.WARNING, "A repeat is written as if it were lazy, but takes the longest match."),
  VACUOUS(Severity.WARNING, "An assertion holds only because no input is accepted."),
  FRAGILE_LOOKAHEAD(Severity.WARNING, "An event without a key breaks a pattern that looks ahead."),
  HELD_BACK_OUTPUT(Severity.WARNING, "One key's lookahead holds back the output of all keys."),
  MULTIPLYING_RUNS(
      Severity.WARNING, "Events with parts of the key start a run for each combination.");

  private final Severity severity;
  private final String summary;

  Code(Severity severity, String summary) {
    this.severity = severity;
    this.summary = summary;
  }

  /** The code that has this id. */
  public static Optional<Code> withId(String id) {
    return Arrays.stream(values()).filter(code -> code.id().equals(id)).findFirst();
  }

  /** The name in reports and in {@code @allow}, such as {@code unknown-name}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The usual severity. */
  public Severity severity() {
    return severity;
  }

  /** What the code means, in one sentence. */
  public String summary() {
    return summary;
  }
}
