package org.atx.io.events;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.atx.core.tooling.Wording;
import org.jspecify.annotations.Nullable;

/** Counts the records of an input that give no event, and tells why if somebody asks. */
final class Skips {
  private static final int MOST_NAMES_SHOWN = 5;

  private final Collection<String> declared;
  private final BooleanSupplier isNew;
  private final @Nullable Consumer<String> reasons;
  private final Consumer<String> warnings;
  private boolean hasDoubted;
  private final Set<String> undeclaredNames = new LinkedHashSet<>();
  private long undeclared;
  private long unselected;

  /** {@code isNew} is false while records are read again that an earlier run has counted. */
  Skips(
      Collection<String> declared,
      BooleanSupplier isNew,
      Consumer<String> warnings,
      @Nullable Consumer<String> reasons) {
    this.warnings = warnings;
    this.declared = declared;
    this.isNew = isNew;
    this.reasons = reasons;
  }

  /** Whether it is worth the work to find out why no {@code from} fits. */
  boolean wantsReasons() {
    return reasons != null;
  }

  /** Counts a record that no {@code from} fits. */
  void unselected(String reason) {
    unselected++;
    if (reasons != null) {
      reasons.accept(reason);
    }
  }

  /** Counts a record that names an event which the spec does not declare. */
  void undeclared(String name) {
    if (!isNew.getAsBoolean()) {
      return;
    }
    undeclared++;
    if (undeclaredNames.size() <= MOST_NAMES_SHOWN) {
      undeclaredNames.add(name);
    }
    if (reasons != null) {
      reasons.accept(
          "the spec declares no event "
              + BadRecord.quote(name)
              + Wording.suggestion(name, declared));
    }
  }

  /** Warns of the first record that was probably meant to fit. */
  void doubt(String warning) {
    hasDoubted = true;
    warnings.accept(warning);
  }

  boolean hasDoubted() {
    return hasDoubted;
  }

  boolean any() {
    return undeclared + unselected > 0;
  }

  /** What to tell of the undeclared events. */
  Optional<String> summary() {
    String names =
        undeclaredNames.stream()
            .limit(MOST_NAMES_SHOWN)
            .map(BadRecord::quote)
            .collect(Collectors.joining(", "));
    String hint =
        undeclaredNames.stream()
            .map(name -> Wording.suggestion(name, declared))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return undeclared == 0
        ? Optional.empty()
        : Optional.of(
            "skipped %s (%s%s)%s"
                .formatted(
                    Wording.count(undeclared, "undeclared event"),
                    names,
                    undeclaredNames.size() > MOST_NAMES_SHOWN ? ", ..." : "",
                    hint));
  }
}
