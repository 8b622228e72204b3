package org.atx.core.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.atx.core.internal.Machine;
import org.atx.core.internal.PlainWords;
import org.atx.core.internal.symbolic.Promise;
import org.atx.core.internal.symbolic.Turn;
import org.atx.core.term.Bindings;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Breaks plain outputs into tokens, and fills the holes among them as letters pass. */
final class Tokenizer {
  private final List<Token> tokens = new ArrayList<>();
  private final Turn turn;
  private Optional<Promise.Winner> winner = Optional.empty();

  Tokenizer(Turn turn) {
    this.turn = turn;
  }

  List<Token> tokens() {
    return tokens;
  }

  /** Adds tokens from before this letter. */
  Tokenizer carry(List<Token> earlier) {
    for (Token token : earlier) {
      if (token instanceof Token.Hole hole) {
        winner = turn.follow(hole.winner());
        add(hole.template(), hole.role());
      } else {
        tokens.add(token);
      }
    }
    return this;
  }

  /** Adds the output of a move that fires at this letter. */
  Tokenizer emit(Machine.Move<Word> move, Word output, boolean readsText, Token.Role role) {
    if (!move.parameters().isEmpty()) {
      // Events are spelled with spaces between them, so a sequence cannot be spelled in pieces.
      boolean spellsEvents = !readsText && (role == Token.Role.TEXT || hasTemplatedEvent(output));
      winner = turn.capture(move, !spellsEvents);
    }
    return emit(output, role);
  }

  private static boolean hasTemplatedEvent(Word word) {
    return word instanceof Word.Event
        || Words.operands(word).stream().anyMatch(Tokenizer::hasTemplatedEvent);
  }

  /** Adds a plain word, in which a term stands for text or for events. */
  Tokenizer emit(Word word, Token.Role role) {
    for (Word piece : PlainWords.flatten(word)) {
      if (piece instanceof Word.Literal literal) {
        literal.letters().forEach(this::add);
      } else if (piece instanceof Word.Event event) {
        add(event.shape());
      } else {
        add(((Word.Insert) piece).term(), role);
      }
    }
    return this;
  }

  private void add(Letter letter) {
    if (letter.type().equals(EventType.CODE_POINT)) {
      add(letter.fields().get(0), Token.Role.TEXT);
      return;
    }
    tokens.add(new Token.Border(Optional.of(letter.type())));
    for (int i = 0; i < letter.fields().size(); i++) {
      boolean string = letter.type().fields().get(i).type() == Type.STRING;
      add(letter.fields().get(i), string ? Token.Role.TEXT : Token.Role.FIELD);
      if (string) {
        tokens.add(Token.Border.STOP);
      }
    }
  }

  private void add(Term term, Token.Role role) {
    Term spread = spread(term);
    if (spread instanceof Term.Concat concat) {
      concat.parts().forEach(part -> add(part, role));
    } else if (!Terms.parameters(spread).isEmpty()) {
      winner.ifPresent(current -> fill(spread, role, current));
    } else if (role == Token.Role.FIELD) {
      tokens.add(new Token.Field(spread));
    } else if (role == Token.Role.EVENTS && spread instanceof Term.Sequence sequence) {
      sequence.letters().forEach(this::add);
    } else {
      tokens.addAll(text(spread));
    }
  }

  /** The tokens of a term without parameters, spelled out. */
  static List<Token> text(Term term) {
    return Terms.concat(List.of(term)) instanceof Value value
        ? Letter.text(value.spelled()).stream()
            .<Token>map(letter -> new Token.Text(letter.fields().get(0)))
            .toList()
        : List.of(new Token.Text(term));
  }

  /** Moves built-in words below concatenations. */
  private static Term spread(Term term) {
    if (term instanceof Term.Call call && spread(call.argument()) instanceof Term.Concat concat) {
      return Terms.concat(
          concat.parts().stream().map(part -> Terms.call(call.function(), part)).toList());
    }
    return term;
  }

  private void fill(Term template, Token.Role role, Promise.Winner current) {
    String name = Terms.parameters(template).iterator().next();
    Term value = current.captures().done().get(name);
    List<Letter> letters = current.captures().growing().getOrDefault(name, List.of());
    if (value != null) {
      add(Bindings.of(name, value).apply(template), role);
      return;
    }
    if (current.streams() && !letters.isEmpty()) {
      add(Bindings.of(name, Terms.captured(letters)).apply(template), role);
    }
    tokens.add(new Token.Hole(current.remaining(), template, role));
  }
}
