package org.atx.core.internal.prover.rational;

import java.util.ArrayList;
import java.util.List;
import org.atx.core.LimitExceededException;
import org.atx.core.internal.finite.OutputTemplate;
import org.atx.core.internal.match.Mark;
import org.atx.core.term.Term;

/**
 * What is left to emit of a transition's output while its match is read. Text goes out as soon as
 * no hole before it can grow. So captures that are used once and in order hold nothing back, and
 * {@code $month $year} holds back the four letters of a year that is read first.
 */
record PartialOutput(List<Slot> slots) {
  static final PartialOutput NONE = new PartialOutput(List.of());

  /** Each letter that is held back doubles the states of a search. */
  private static final int MOST_HELD_BACK = 32;

  /** A part of the output, with its text so far. A constant is complete from the start. */
  record Slot(OutputTemplate.Part part, boolean open, boolean complete, String text) {
    private Slot marked(Mark mark) {
      if (complete
          || !(part instanceof OutputTemplate.Hole hole)
          || !hole.name().equals(mark.name())) {
        return this;
      }
      return new Slot(part, mark.kind() == Mark.Kind.OPEN, mark.kind() != Mark.Kind.OPEN, text);
    }
  }

  /** What can be emitted, and the rest. */
  record Flushed(String text, PartialOutput rest) {}

  static PartialOutput of(OutputTemplate template) {
    List<Slot> slots = new ArrayList<>();
    for (OutputTemplate.Part part : template.parts()) {
      slots.add(
          part instanceof OutputTemplate.Hole hole
              ? new Slot(part, hole.name().equals(Term.IT.name()), false, "")
              : new Slot(part, false, true, ((OutputTemplate.Constant) part).text()));
    }
    return new PartialOutput(slots);
  }

  /**
   * After a letter, with the marks that a strand has made around it.
   *
   * @param lastOfIt whether the transition consumes no more, although its match may go on
   * @throws LimitExceededException if too much is held back
   */
  Flushed after(int letter, List<Mark> marks, boolean lastOfIt) {
    StringBuilder text = new StringBuilder();
    List<Slot> rest = new ArrayList<>();
    int heldBack = 0;
    for (Slot before : slots) {
      Slot slot = marked(before, marks, 0);
      if (slot.open && slot.part instanceof OutputTemplate.Hole hole) {
        slot = new Slot(hole, true, false, slot.text + hole.image(Character.toString(letter)));
      }
      slot = marked(lastOfIt ? slot.marked(Mark.FINISH) : slot, marks, 1);
      if (!rest.isEmpty()) {
        rest.add(slot);
        heldBack += slot.part instanceof OutputTemplate.Hole ? slot.text.length() : 0;
        continue;
      }
      text.append(slot.text);
      if (!slot.complete) {
        rest.add(new Slot(slot.part, slot.open, false, ""));
      }
    }
    if (heldBack > MOST_HELD_BACK) {
      throw new LimitExceededException("an output uses a long capture twice, or out of order");
    }
    return new Flushed(text.toString(), new PartialOutput(rest));
  }

  private static Slot marked(Slot slot, List<Mark> marks, int place) {
    Slot result = slot;
    for (Mark mark : marks) {
      result = mark.place() == place ? result.marked(mark) : result;
    }
    return result;
  }

  /** All that is left, once the match has read its last letter. */
  String text() {
    StringBuilder text = new StringBuilder();
    slots.forEach(slot -> text.append(slot.text));
    return text.toString();
  }
}
