package org.atx.analysis;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.atx.analysis.execution.EmittedAssignment;
import org.atx.analysis.execution.EmittedCode;
import org.atx.analysis.run.RunCpa;
import org.atx.analysis.run.SliceCpa;
import org.atx.analysis.transducer.CounterCode;
import org.atx.analysis.transducer.Move;
import org.atx.analysis.transducer.Slice;
import org.atx.core.c.CSyntaxException;
import org.atx.core.c.Expr;
import org.atx.core.c.Token;
import org.atx.core.c.Yarn;
import org.atx.core.term.Letter;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/**
 * What the C that one run emits can do to the program. The analyses of values and aliases forget
 * what it may assign. The predicates execute it, where no other run can interfere.
 */
final class YarnEffects {
  private static final Set<String> JUMPS = Set.of("goto", "return", "break", "continue");

  private final Slice<?> slice;
  private final Set<String> routines;
  private final Set<String> assigned = new HashSet<>();

  /** Those of the assigned names that some statement assigns which cannot be executed. */
  private final Set<String> obscure = new HashSet<>();

  private final Map<String, String> declarations = new LinkedHashMap<>();
  private final Set<String> problems = new LinkedHashSet<>();
  private boolean writesMemory;

  /** For a run that emits C along a program with some functions. */
  YarnEffects(Slice<?> slice, Set<String> routines) {
    this.slice = slice;
    this.routines = routines;
    Set<?> initial = slice.initial().stream().map(Move::output).collect(Collectors.toSet());
    slice.outputs().distinct().forEach(yarn -> add((Word) yarn, initial.contains(yarn), false));
  }

  Set<String> assigned() {
    return assigned;
  }

  /** Why the analysis cannot follow some of it. */
  Set<String> problems() {
    return problems;
  }

  /** What the outputs of all runs mean for one, which is among them if it emits C. */
  static EmittedCode seenBy(RunCpa<?> run, List<YarnEffects> all) {
    Map<String, String> declarations = new LinkedHashMap<>();
    Set<String> untracked = new HashSet<>();
    for (YarnEffects effects : all) {
      Set<String> hidden = new HashSet<>(effects.assigned);
      if (run instanceof SliceCpa<?> own && own.slice().equals(effects.slice)) {
        declarations.putAll(effects.declarations);
        // Each start of a union stands for a transducer, which sees what the others assign.
        hidden.removeIf(
            name ->
                !effects.obscure.contains(name)
                    && (effects.slice.initial().size() == 1 || declarations.containsKey(name)));
      }
      untracked.addAll(hidden);
    }
    return new EmittedCode(
        declarations,
        CounterCode.variables(run.transducer()),
        all.stream().flatMap(effects -> effects.assigned.stream()).collect(Collectors.toSet()),
        untracked,
        all.stream().anyMatch(effects -> effects.writesMemory));
  }

  private void add(Word yarn, boolean initial, boolean repeated) {
    if (yarn instanceof Word.Literal literal) {
      literal.letters().forEach(letter -> add(letter, initial, repeated));
    } else if (yarn instanceof Word.Any || yarn instanceof Word.Event) {
      problems.add("an output may be any C at all");
    }
    boolean plain = yarn instanceof Word.Concat || yarn instanceof Word.Union;
    Words.operands(yarn).forEach(part -> add(part, initial, repeated || !plain));
  }

  private void add(Letter letter, boolean initial, boolean repeated) {
    List<Token> tokens;
    try {
      tokens = Token.split(Yarn.code(letter));
    } catch (CSyntaxException e) {
      problems.add("cannot read the emitted " + letter);
      return;
    }
    boolean statement = letter.type().equals(Yarn.STATEMENT);
    boolean writes = statement && Yarn.isDeclaration(tokens);
    for (Token token : tokens) {
      writes |= token.text().matches("([-+*/%&|^]|<<|>>)?=|\\+\\+|--|&");
      if (JUMPS.contains(token.text()) || routines.contains(token.text())) {
        problems.add("cannot follow '%s' in the emitted %s".formatted(token.text(), letter));
      }
    }
    Optional<EmittedAssignment> assignment =
        Optional.of(Yarn.code(letter)).filter(code -> statement).flatMap(EmittedAssignment::of);
    if (assignment.isPresent()) {
      String name = assignment.get().name();
      String type = assignment.get().type();
      assigned.add(name);
      // Only an initial output declares at file scope.
      if (repeated
          || (!type.isEmpty()
              && (!initial || !type.equals(declarations.computeIfAbsent(name, key -> type))))) {
        obscure.add(name);
      }
      return;
    }
    writesMemory |=
        statement
            ? !EmittedAssignment.isInert(Yarn.code(letter))
            : EmittedAssignment.pure(Yarn.code(letter)).isEmpty();
    if (writes) {
      List<String> names =
          targets(letter)
              .orElseGet(() -> tokens.stream().filter(Token::isName).map(Token::text).toList());
      assigned.addAll(names);
      obscure.addAll(names);
    }
  }

  /** The variables that an expression assigns to or takes the address of; empty for any other C. */
  private static Optional<List<String>> targets(Letter letter) {
    return Expr.tryParse(Yarn.code(letter).replaceFirst(";$", ""))
        .map(
            whole ->
                whole
                    .parts()
                    .filter(
                        part ->
                            part.form() != Expr.Form.ATOM
                                && !part.isComparison()
                                && (part.symbol().matches(".*=|\\+\\+|--")
                                    || part.is(Expr.Form.PREFIX, "&")))
                    .map(part -> part.operand(0).toString())
                    .toList());
  }
}
