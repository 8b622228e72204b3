package org.atx.dsl.ide.running;

import java.io.File;
import java.util.Optional;
import org.atx.core.decide.Relation;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.ide.Workspace;
import org.atx.dsl.validation.Answer;

/**
 * Tells whether the unsaved edits to a document and its imports have changed what a transducer
 * does.
 */
public final class SavedVersion {
  /** How the edited transducer relates to the saved one. */
  public enum Change {
    /** They are equivalent. */
    NONE,
    /** They have the same results, but differ on the way. */
    STEPS,
    /** They differ. */
    BEHAVIOUR,
    /** Neither was proved. */
    UNKNOWN
  }

  /** The answer in a sentence, and the input that shows a change. */
  public record Finding(Change change, String message, Optional<String> witness) {}

  private static final String SAVED = "the saved version";
  private static final String EDITED = "the edited one";

  private SavedVersion() {}

  /**
   * Compares one of a document's transducers with its namesake on disk.
   *
   * @throws Unavailable if either is missing or has errors
   */
  public static Finding compare(Document document, String name) {
    Transducer<?> edited = document.transducer(name);
    Transducer<?> saved = saved(document, name);
    try {
      Answer steps =
          Answer.of(saved, SAVED, Relation.EQUIVALENT, edited, EDITED, document.budget());
      if (steps.kind() == Answer.Kind.YES) {
        return new Finding(
            Change.NONE, name + " is equivalent to the saved version.", Optional.empty());
      }
      Answer results =
          Answer.of(saved, SAVED, Relation.SAME_RESULT, edited, EDITED, document.budget());
      if (steps.kind() == Answer.Kind.NO && results.kind() == Answer.Kind.YES) {
        return new Finding(
            Change.STEPS,
            "%s accepts the same inputs with the same outputs, but its steps have changed: %s."
                .formatted(name, steps.detail()),
            steps.witness());
      }
      Answer shown = results.kind() == Answer.Kind.NO ? results : steps;
      return shown.kind() == Answer.Kind.NO
          ? new Finding(
              Change.BEHAVIOUR,
              "%s has changed: %s.".formatted(name, shown.detail()),
              shown.witness())
          : new Finding(
              Change.UNKNOWN,
              "Cannot decide whether %s has changed: %s.".formatted(name, shown.detail()),
              Optional.empty());
    } catch (IllegalArgumentException otherDomains) {
      throw new Unavailable(
          "%s cannot be compared with the saved version: %s"
              .formatted(name, otherDomains.getMessage()));
    }
  }

  private static Transducer<?> saved(Document document, String name) {
    if (Workspace.file(document.uri()).filter(File::isFile).isEmpty()) {
      throw new Unavailable("this file has not been saved yet");
    }
    try {
      return document.saved().transducer(name);
    } catch (Unavailable e) {
      throw new Unavailable("in the saved version: " + e.getMessage());
    }
  }
}
