package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.atx.core.internal.solve.condition.Solution;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.term.Builtin;
import org.atx.core.term.Regex;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Says with a condition when two outputs without holes are the same, so that a solver can tell. */
final class OutputEquality {
  /** Strings that look the same between quotes. */
  private static final Regex UNESCAPED = Regex.parse("[ !#%-\\[\\]-~]*");

  /** A word cut at its borders and fields, with the text before each of them and after the last. */
  private record Parts(List<OutputToken> symbols, List<List<OutputToken>> texts) {
    static Parts of(List<OutputToken> word) {
      Parts parts = new Parts(new ArrayList<>(), new ArrayList<>(List.of(new ArrayList<>())));
      for (OutputToken token : word) {
        if (token instanceof OutputToken.Text) {
          parts.texts.get(parts.symbols.size()).add(token);
        } else {
          parts.symbols.add(token);
          parts.texts.add(new ArrayList<>());
        }
      }
      return parts;
    }
  }

  private final Branch branch;
  private final Map<Term, Term> escaped = new HashMap<>();

  OutputEquality(Branch branch) {
    this.branch = branch;
  }

  Term of(List<OutputToken> left, List<OutputToken> right) {
    OutputEquation rest = new OutputEquation(left, right).trimmed();
    Parts ours = Parts.of(rest.left());
    Parts theirs = Parts.of(rest.right());
    if (ours.symbols.size() != theirs.symbols.size()) {
      return Value.FALSE;
    }
    List<Term> conditions = new ArrayList<>();
    for (int i = 0; i < ours.symbols.size(); i++) {
      conditions.add(ours.symbols.get(i).sameAs(theirs.symbols.get(i)));
    }
    if (conditions.contains(Value.FALSE)) {
      return Value.FALSE;
    }
    for (int i = 0; i < ours.texts.size(); i++) {
      conditions.add(Terms.equal(text(ours.texts.get(i)), text(theirs.texts.get(i))));
    }
    return Terms.all(conditions);
  }

  /**
   * Without the starts of both sides that are certain to be the same, in whatever tokens. Only
   * starts that are equally long in one example can be.
   */
  OutputEquation withoutSameStart(OutputEquation equation) {
    Optional<Solution.Satisfiable> example = branch.cases().example();
    List<OutputToken> left = equation.left();
    List<OutputToken> right = equation.right();
    int ours = 0;
    int theirs = 0;
    int lead = 0;
    while (example.isPresent()) {
      boolean leftHasMore = ours < left.size() && !(left.get(ours) instanceof OutputToken.Hole);
      boolean rightHasMore =
          theirs < right.size() && !(right.get(theirs) instanceof OutputToken.Hole);
      if (lead <= 0 && leftHasMore) {
        lead += length(left.get(ours++), example.get());
      } else if (lead >= 0 && rightHasMore) {
        lead -= length(right.get(theirs++), example.get());
      } else {
        break;
      }
      if (lead == 0
          && branch.cases().isCertain(of(left.subList(0, ours), right.subList(0, theirs)))) {
        left = List.copyOf(left.subList(ours, left.size()));
        right = List.copyOf(right.subList(theirs, right.size()));
        ours = 0;
        theirs = 0;
      }
    }
    return new OutputEquation(left, right);
  }

  private static int length(OutputToken token, Solution.Satisfiable example) {
    if (!(token instanceof OutputToken.Text text)) {
      return 1;
    }
    Value value =
        text.value() instanceof Term.Variable variable
            ? example.valueOf(variable)
            : (Value) text.value();
    return text.spelling().apply(value.spelled()).length();
  }

  /** The string that tokens of text spell. */
  Term text(List<OutputToken> tokens) {
    return Terms.concat(tokens.stream().map(token -> spelled((OutputToken.Text) token)).toList());
  }

  private Term spelled(OutputToken.Text text) {
    Term spelled = branch.cases().facts().pinned(text.value());
    if (spelled instanceof Value value) {
      return Value.of(text.spelling().apply(value.spelled()));
    }
    if (text.spelling().escaped() && !branch.cases().holds(Terms.matches(spelled, UNESCAPED))) {
      // No term escapes a string, so it counts as any string.
      spelled = escaped.computeIfAbsent(spelled, string -> branch.fresh(Type.STRING));
    }
    for (Builtin function : text.spelling().functions()) {
      spelled = Terms.call(function, spelled);
    }
    return spelled;
  }
}
