package org.atx.core.transducer;

import java.util.LinkedHashSet;
import java.util.Set;
import org.atx.core.c.CAlphabet;
import org.atx.core.domain.Domains;
import org.atx.core.domain.OutputDomain;
import org.atx.core.domain.RegularOutput;
import org.atx.core.word.Alphabet;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Carries a transducer over to domains that it shares with another. */
final class CommonDomains {
  private CommonDomains() {}

  /** See {@link Transducer#alongside}. */
  static <W> Transducer<W> extend(Transducer<W> own, Transducer<?> other) {
    Alphabet ours = own.alphabet();
    Alphabet theirs = other.alphabet();
    if (!ours.domain().equals(theirs.domain())) {
      throw new IllegalArgumentException(
          "%s reads %s, but %s reads %s".formatted(own, ours.domain(), other, theirs.domain()));
    }
    OutputDomain<W> outputs = outputs(own, other);
    Transducer<W> reading =
        CAlphabet.describes(ours) && !ours.equals(theirs)
            ? withLetters(own, CAlphabet.of(ours, theirs))
            : own;
    return reading.over(
        CAlphabet.describes(ours) ? reading.alphabet() : ours.union(theirs), outputs);
  }

  private static <W> OutputDomain<W> outputs(Transducer<W> own, Transducer<?> other) {
    if (own.outputs() instanceof RegularOutput ours
        && other.outputs() instanceof RegularOutput theirs
        && ours.name().equals(theirs.name())) {
      @SuppressWarnings("unchecked") // The words of a RegularOutput are Words.
      OutputDomain<W> common =
          (OutputDomain<W>) Domains.output(ours.alphabet().union(theirs.alphabet()));
      return common;
    } else if (!own.outputs().equals(other.outputs())) {
      throw new IllegalArgumentException(
          "%s emits %s, but %s emits %s"
              .formatted(own, own.outputs().name(), other, other.outputs().name()));
    }
    return own.outputs();
  }

  /** Two specs that read C may look at different parts of an operation. */
  private static <W> Transducer<W> withLetters(Transducer<W> transducer, CAlphabet letters) {
    if (letters.alphabet().equals(transducer.alphabet())) {
      return transducer;
    }
    Keying keying = transducer.keying();
    Set<Keying.Site> sites = new LinkedHashSet<>();
    for (Keying.Site site : keying.sites()) {
      sites.add(
          Keying.Site.of(
              letters.widen(((Word.Event) keying.pattern(site)).shape()), keying.names()));
    }
    return transducer.mapped(
        letters.alphabet(),
        new Keying(keying.names(), keying.types(), sites),
        pattern -> widened(pattern, letters),
        output -> output,
        term -> term);
  }

  private static Word widened(Word pattern, CAlphabet letters) {
    if (pattern instanceof Word.Event event) {
      return Words.letter(letters.widen(event.shape()));
    }
    return pattern instanceof Word.Literal literal
        ? Words.concat(literal.letters().stream().map(letters::widen).map(Words::letter).toList())
        : Words.mapOperands(pattern, operand -> widened(operand, letters));
  }
}
