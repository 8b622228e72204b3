package org.atx.dsl.validation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atx.dsl.atx.Allow;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.syntax.Refusal;
import org.eclipse.emf.ecore.EObject;

/** Collects the diagnostics of one file, except those that an {@code @allow} silences. */
final class Findings {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Set<EObject> faulty = new HashSet<>();

  /** Adds a diagnostic about an element. */
  void add(EObject element, Diagnostic diagnostic) {
    if (diagnostic.isError() || !isSilenced(element, diagnostic.code())) {
      diagnostics.add(diagnostic);
    }
    if (diagnostic.isError()) {
      EObject outermost = element;
      while (!(outermost.eContainer() instanceof Specification)) {
        outermost = outermost.eContainer();
      }
      faulty.add(outermost);
    }
  }

  /** Whether the element, or one around it, allows the code. */
  static boolean isSilenced(EObject element, Code code) {
    return !(element instanceof Specification)
        && (allows(element, code) || isSilenced(element.eContainer(), code));
  }

  void add(EObject element, Code code, SourceRange range, String message) {
    add(element, Diagnostic.of(code, range, message));
  }

  /** Adds a diagnostic that no {@code @allow} can silence, and that leaves its element usable. */
  void addUnsilenced(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
  }

  /** Reads a part of an element, and adds the refusal if there is one. */
  void attempt(EObject element, Runnable read) {
    try {
      read.run();
    } catch (Refusal refusal) {
      refusal.diagnostics().forEach(diagnostic -> add(element, diagnostic));
    }
  }

  /** Whether a declaration or claim has an error. */
  boolean isFaulty(EObject element) {
    return faulty.contains(element);
  }

  /** The diagnostics in the order of their places. */
  List<Diagnostic> sorted() {
    Set<List<Object>> direct = new HashSet<>();
    diagnostics.forEach(each -> direct.add(List.of(each.message(), each.range())));
    // A fault that is reported at its own place need not be reported at each use as well.
    return diagnostics.stream()
        .filter(
            each ->
                each.notes().stream()
                    .noneMatch(note -> direct.contains(List.of(each.message(), note.range()))))
        .distinct()
        .sorted(Comparator.comparingInt(each -> each.range().start()))
        .toList();
  }

  static boolean allows(EObject element, Code code) {
    return element.eContents().stream()
        .anyMatch(child -> child instanceof Allow allow && allow.getCodes().contains(code.id()));
  }
}
