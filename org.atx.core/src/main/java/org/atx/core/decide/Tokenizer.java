package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.atx.core.c.CAlphabet;
import org.atx.core.c.Yarn;
import org.atx.core.internal.automata.PlainWords;
import org.atx.core.internal.machine.Machine;
import org.atx.core.internal.symbolic.Promise;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.jspecify.annotations.Nullable;

/** Breaks the plain outputs of one turn into tokens, and fills holes with its letter. */
final class Tokenizer {
  private static final Term SPACE = Value.of(" ");

  private final Turn turn;
  private final List<Token> tokens = new ArrayList<>();
  private Optional<Promise.Winner> winner = Optional.empty();
  private @Nullable Term spelledOperation;

  Tokenizer(Turn turn) {
    this.turn = turn;
  }

  /** What becomes of a word from before this letter. */
  List<Token> carried(List<Token> earlier) {
    return earlier.stream().flatMap(token -> carried(token).stream()).toList();
  }

  /** What becomes of a token from before this letter. */
  List<Token> carried(Token earlier) {
    if (!(earlier instanceof Token.Hole hole)) {
      return List.of(earlier);
    }
    turn.winners()
        .follow(hole.winner())
        .ifPresent(next -> fill(next, hole.name(), hole.role(), hole.spelling(), hole.begun()));
    return drained();
  }

  /** The tokens of a plain word, whose parameters a move binds that fires at this letter. */
  List<Token> emitted(Optional<? extends Machine.Move<?>> move, Word word, Token.Role role) {
    winner =
        move.filter(fired -> !fired.parameters().isEmpty())
            .flatMap(fired -> turn.winners().capture(fired, true));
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

  private List<Token> drained() {
    List<Token> drained = List.copyOf(tokens);
    tokens.clear();
    return drained;
  }

  private void add(Letter letter) {
    if (letter.type().equals(EventType.CODE_POINT)) {
      add(letter.fields().get(0), Token.Role.TEXT, Spelling.PLAIN);
      return;
    }
    tokens.add(new Token.Border(Optional.of(letter.type())));
    for (int i = 0; i < letter.fields().size(); i++) {
      boolean string = letter.type().fields().get(i).type() == Type.STRING;
      add(letter.fields().get(i), string ? Token.Role.TEXT : Token.Role.FIELD, Spelling.PLAIN);
      if (string) {
        tokens.add(Token.Border.END_OF_STRING);
      }
    }
  }

  private void add(Term term, Token.Role role, Spelling spelling) {
    if (term instanceof Term.Concat concat) {
      concat.parts().forEach(part -> add(part, role, spelling));
    } else if (term instanceof Term.Call call) {
      add(call.argument(), role, spelling.inside(call.function()));
    } else if (term instanceof Term.Parameter parameter) {
      winner.ifPresent(current -> fill(current, parameter.name(), role, spelling, false));
    } else if (term instanceof Term.Sequence sequence) {
      // A capture is handed on at each step, so this is the turn's letter.
      sequence
          .letters()
          .forEach(role == Token.Role.EVENTS ? this::add : event -> spell(event, spelling));
    } else if (role == Token.Role.FIELD) {
      tokens.add(new Token.Field(term));
    } else {
      tokens.addAll(Token.Text.of(term, spelling));
    }
  }

  private void fill(
      Promise.Winner current, String name, Token.Role role, Spelling spelling, boolean begun) {
    Term whole = current.captures().done().get(name);
    Term part =
        whole != null
            ? whole
            : Terms.captured(current.captures().growing().getOrDefault(name, List.of()));
    boolean spellsEvent = role == Token.Role.TEXT && part instanceof Term.Sequence;
    if (begun && spellsEvent) {
      add(SPACE, role, spelling);
    }
    if (whole != null || !part.equals(Value.of(""))) {
      add(part, role, spelling);
    }
    if (whole == null) {
      tokens.add(new Token.Hole(current.remaining(), name, role, spelling, begun || spellsEvent));
    }
  }

  /** Adds an event as {@link Syntax#print(Letter)} writes it. */
  private void spell(Letter event, Spelling spelling) {
    if (CAlphabet.describes(event.type()) || Yarn.describes(event.type())) {
      // The text of an operation is not made of its fields one by one, so it counts as any string.
      spelledOperation = spelledOperation == null ? turn.fresh(Type.STRING) : spelledOperation;
      add(spelledOperation, Token.Role.TEXT, spelling);
      return;
    }
    Consumer<String> write = text -> add(Value.of(text), Token.Role.TEXT, spelling);
    write.accept(Syntax.name(event.type().name()));
    for (int i = 0; i < event.fields().size(); i++) {
      boolean string = event.type().fields().get(i).type() == Type.STRING;
      write.accept((i == 0 ? "(" : ", ") + (string ? "\"" : ""));
      add(event.fields().get(i), Token.Role.TEXT, string ? spelling.insideQuotes() : spelling);
      write.accept((string ? "\"" : "") + (i + 1 == event.fields().size() ? ")" : ""));
    }
  }
}
