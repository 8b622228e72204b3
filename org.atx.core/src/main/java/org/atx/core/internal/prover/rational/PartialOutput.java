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
 * {@code $month $year} holds back the four letters of a year that is read first. So does a
 * conversion, until it has all of its argument.
 */
record PartialOutput(List<Slot> slots) {
  static final PartialOutput NONE = new PartialOutput(List.of());

  /** Each letter that is held back doubles the states of a search. */
  private static final int MOST_HELD_BACK = 32;

  /** A part of the output, with its text so far. A computed one has a slot for each argument. */
  record Slot(
      OutputTemplate.Part part, boolean open, boolean complete, String text, List<Slot> arguments) {
    private static Slot of(OutputTemplate.Part part) {
      if (part instanceof OutputTemplate.Computed computed) {
        return new Slot(
            part, false, false, "", computed.arguments().stream().map(Slot::of).toList());
      }
      return part instanceof OutputTemplate.Hole hole
          ? new Slot(part, hole.name().equals(Term.IT.name()), false, "", List.of())
          : new Slot(part, false, true, ((OutputTemplate.Constant) part).text(), List.of());
    }

    private Slot after(int letter, List<Mark> marks, boolean lastOfIt) {
      if (complete) {
        return this;
      } else if (part instanceof OutputTemplate.Hole hole) {
        Slot slot = marked(hole, marks, 0);
        slot =
            slot.open
                ? new Slot(
                    part, true, false, text + hole.image(Character.toString(letter)), arguments)
                : slot;
        return slot.marked(hole, lastOfIt ? List.of(Mark.FINISH) : List.of(), 1)
            .marked(hole, marks, 1);
      }
      List<Slot> longer =
          arguments.stream().map(each -> each.after(letter, marks, lastOfIt)).toList();
      Slot slot = new Slot(part, false, false, "", longer);
      return longer.stream().allMatch(Slot::complete)
          ? new Slot(part, false, true, slot.finalText(), List.of())
          : slot;
    }

    private Slot marked(OutputTemplate.Hole hole, List<Mark> marks, int place) {
      Slot slot = this;
      for (Mark mark : marks) {
        if (!slot.complete && mark.place() == place && mark.name().equals(hole.name())) {
          slot =
              new Slot(
                  part,
                  mark.kind() == Mark.Kind.OPEN,
                  mark.kind() != Mark.Kind.OPEN,
                  text,
                  arguments);
        }
      }
      return slot;
    }

    private String finalText() {
      return !complete && part instanceof OutputTemplate.Computed computed
          ? computed.text(
              name ->
                  arguments.stream()
                      .filter(each -> ((OutputTemplate.Hole) each.part).name().equals(name))
                      .findFirst()
                      .orElseThrow()
                      .text)
          : text;
    }

    private int heldBack() {
      int letters = part instanceof OutputTemplate.Hole ? text.length() : 0;
      for (Slot argument : arguments) {
        letters += argument.text.length();
      }
      return letters;
    }
  }

  /** What can be emitted, and the rest. */
  record Flushed(String text, PartialOutput rest) {}

  static PartialOutput of(OutputTemplate template) {
    return new PartialOutput(template.parts().stream().map(Slot::of).toList());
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
      Slot slot = before.after(letter, marks, lastOfIt);
      if (rest.isEmpty()) {
        text.append(slot.text);
        if (slot.complete) {
          continue;
        }
        slot = new Slot(slot.part, slot.open, false, "", slot.arguments);
      }
      rest.add(slot);
      heldBack += slot.heldBack();
    }
    if (heldBack > MOST_HELD_BACK) {
      throw new LimitExceededException(
          "an output converts a long capture, or uses one twice or out of order");
    }
    return new Flushed(text.toString(), new PartialOutput(rest));
  }

  /** All that is left, once the match has read its last letter. */
  String text() {
    StringBuilder text = new StringBuilder();
    slots.forEach(slot -> text.append(slot.finalText()));
    return text.toString();
  }
}
