package org.atx.dsl.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.atx.core.transducer.Origin;
import org.atx.core.transducer.State;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;

/**
 * A diagnostic about a transducer that names its parts by number, so that it outlives edits that
 * move them.
 */
record Finding(Code code, Part part, String message, Optional<String> witness, List<Note> notes) {
  record Note(Part part, String message) {}

  record Part(Kind kind, int state, int index) {
    enum Kind {
      WHOLE,
      START,
      STATE,
      TRANSITION
    }

    static final Part WHOLE = new Part(Kind.WHOLE, 0, 0);

    static Part start(int index) {
      return new Part(Kind.START, 0, index);
    }

    static Part of(State state) {
      return new Part(Kind.STATE, state.index(), 0);
    }

    static <W> Part of(Transition<W> transition, Transducer<W> transducer) {
      return new Part(
          Kind.TRANSITION,
          transition.source().index(),
          transducer.transitions(transition.source()).indexOf(transition));
    }

    Optional<SourceRange> rangeIn(Transducer<?> transducer) {
      Origin origin =
          switch (kind) {
            case WHOLE -> Origin.NONE;
            case START -> transducer.starts().get(index).origin();
            case STATE -> transducer.states().get(state).origin();
            case TRANSITION ->
                transducer.transitions(transducer.states().get(state)).get(index).origin();
          };
      return origin instanceof SourceRange range ? Optional.of(range) : Optional.empty();
    }
  }

  static Finding of(Code code, Part part, String message) {
    return new Finding(code, part, message, Optional.empty(), List.of());
  }

  /**
   * What has no place of its own, or one that {@code shown} refuses, is shown at {@code fallback}.
   */
  Diagnostic located(Transducer<?> transducer, Predicate<SourceRange> shown, SourceRange fallback) {
    Optional<SourceRange> own = part.rangeIn(transducer);
    List<Diagnostic.Note> related = new ArrayList<>();
    own.filter(shown.negate())
        .ifPresent(range -> related.add(new Diagnostic.Note(range, "it arises here")));
    notes.forEach(
        note ->
            note.part
                .rangeIn(transducer)
                .ifPresent(range -> related.add(new Diagnostic.Note(range, note.message))));
    return new Diagnostic(
        code, code.severity(), own.filter(shown).orElse(fallback), message, witness, related);
  }
}
