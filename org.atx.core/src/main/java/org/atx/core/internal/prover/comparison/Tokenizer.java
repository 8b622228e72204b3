package org.atx.core.internal.prover.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.atx.core.LimitExceededException;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.Yarn;
import org.atx.core.internal.automata.PlainWords;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Branch;
import org.atx.core.internal.symbolic.Obligation;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** Breaks the plain outputs of one branch into tokens, and fills holes with its letter. */
final class Tokenizer {
  private static final Term SPACE = Value.of(" ");

  private final Branch branch;
  private final List<OutputToken> tokens = new ArrayList<>();
  private Optional<Obligation.LongestMatch> longestMatch = Optional.empty();
  private @Nullable Term spelledOperation;

  Tokenizer(Branch branch) {
    this.branch = branch;
  }

  /** What becomes of a word from before this letter. */
  List<OutputToken> carried(List<OutputToken> earlier) {
    return earlier.stream().flatMap(token -> carried(token).stream()).toList();
  }

  /** What becomes of a token from before this letter. */
  List<OutputToken> carried(OutputToken earlier) {
    if (!(earlier instanceof OutputToken.Hole hole)) {
      return List.of(earlier);
    }
    branch
        .captureTracker()
        .follow(hole.longestMatch())
        .ifPresent(next -> fill(next, hole.name(), hole.role(), hole.spelling(), hole.begun()));
    return drained();
  }

  /** The tokens of a plain word, whose parameters a move binds that fires at this letter. */
  List<OutputToken> emitted(
      Optional<? extends Machine.Move<?>> move, Word word, OutputToken.Role role) {
    longestMatch =
        move.filter(fired -> !fired.parameters().isEmpty())
            .flatMap(fired -> branch.captureTracker().capture(fired, true));
    for (Word piece : PlainWords.flatten(word)) {
      if (piece instanceof Word.Literal literal) {
        literal.letters().forEach(this::add);
      } else if (piece instanceof Word.Event event) {
        add(event.shape());
      } else {
        add(((Word.Insert) piece).term(), role, Spelling.PLAIN);
      }
    }
    return drained();
  }

  private List<OutputToken> drained() {
    List<OutputToken> drained = List.copyOf(tokens);
    tokens.clear();
    return drained;
  }

  private void add(Letter letter) {
    if (letter.type().equals(EventType.CODE_POINT)) {
      add(letter.fields().get(0), OutputToken.Role.TEXT, Spelling.PLAIN);
      return;
    }
    tokens.add(new OutputToken.Border(Optional.of(letter.type())));
    for (int i = 0; i < letter.fields().size(); i++) {
      boolean string = letter.type().fields().get(i).type() == Type.STRING;
      add(
          letter.fields().get(i),
          string ? OutputToken.Role.TEXT : OutputToken.Role.FIELD,
          Spelling.PLAIN);
      if (string) {
        tokens.add(OutputToken.Border.END_OF_STRING);
      }
    }
  }

  private void add(Term term, OutputToken.Role role, Spelling spelling) {
    if (term instanceof Term.Concat concat) {
      concat.parts().forEach(part -> add(part, role, spelling));
    } else if (term instanceof Term.Conversion) {
      throw new LimitExceededException("an output converts a value, or computes one");
    } else if (term instanceof Term.Call call) {
      add(call.argument(), role, spelling.inside(call.function()));
    } else if (term instanceof Term.Parameter parameter) {
      longestMatch.ifPresent(current -> fill(current, parameter.name(), role, spelling, false));
    } else if (term instanceof Term.Sequence sequence) {
      // A capture is handed on at each step, so this is the branch's letter.
      sequence
          .letters()
          .forEach(role == OutputToken.Role.EVENTS ? this::add : event -> spell(event, spelling));
    } else if (role == OutputToken.Role.FIELD) {
      tokens.add(new OutputToken.Field(term));
    } else {
      tokens.addAll(OutputToken.Text.of(term, spelling));
    }
  }

  private void fill(
      Obligation.LongestMatch current,
      String name,
      OutputToken.Role role,
      Spelling spelling,
      boolean begun) {
    Term whole = current.captures().done().get(name);
    Term part =
        whole != null
            ? whole
            : Terms.captured(current.captures().growing().getOrDefault(name, List.of()));
    boolean spellsEvent = role == OutputToken.Role.TEXT && part instanceof Term.Sequence;
    if (begun && spellsEvent) {
      add(SPACE, role, spelling);
    }
    if (whole != null || !part.equals(Value.of(""))) {
      add(part, role, spelling);
    }
    if (whole == null) {
      tokens.add(
          new OutputToken.Hole(current.remaining(), name, role, spelling, begun || spellsEvent));
    }
  }

  /** Adds an event as {@link Syntax#print(Letter)} writes it. */
  private void spell(Letter event, Spelling spelling) {
    if (CAlphabet.describes(event.type()) || Yarn.describes(event.type())) {
      // The text of an operation is not made of its fields one by one, so it counts as any string.
      spelledOperation = spelledOperation == null ? branch.fresh(Type.STRING) : spelledOperation;
      add(spelledOperation, OutputToken.Role.TEXT, spelling);
      return;
    }
    Consumer<String> write = text -> add(Value.of(text), OutputToken.Role.TEXT, spelling);
    write.accept(Syntax.name(event.type().name()));
    for (int i = 0; i < event.fields().size(); i++) {
      boolean string = event.type().fields().get(i).type() == Type.STRING;
      write.accept((i == 0 ? "(" : ", ") + (string ? "\"" : ""));
      add(
          event.fields().get(i),
          OutputToken.Role.TEXT,
          string ? spelling.insideQuotes() : spelling);
      write.accept((string ? "\"" : "") + (i + 1 == event.fields().size() ? ")" : ""));
    }
  }
}
