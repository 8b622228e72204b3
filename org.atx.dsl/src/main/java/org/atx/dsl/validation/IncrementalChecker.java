package org.atx.dsl.validation;

import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atx.core.transducer.Transducer;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.scoping.Imports;
import org.atx.dsl.scoping.TableFiles;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Limits;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/**
 * Gives the diagnostics of {@link Analysis} for one version of a file after another. A declaration
 * or claim that had no finding is passed over while its text, and that of all it names, stays the
 * same. It is safe to share between threads.
 */
public final class IncrementalChecker {
  /**
   * A clean declaration or claim: the names that it calls, and its transducer if it has one. An
   * assertion counts only once its proof has ended well.
   */
  private record Clean(
      Set<String> callees, Optional<Transducer<?>> transducer, Optional<Proof> proof) {}

  /**
   * What the last check has left.
   *
   * @param context the texts on which all declarations depend: the events, the imported files and
   *     the tables
   * @param names the name that each text declared
   * @param expanded at least what writing out the whole file comes to
   */
  private record Memory(
      List<String> context, Map<String, String> names, Map<String, Clean> clean, long expanded) {
    static final Memory NONE = new Memory(List.of(), Map.of(), Map.of(), 0);
  }

  private volatile Memory memory = Memory.NONE;

  /**
   * Analyses a version, with all phases but the proofs.
   *
   * @param cancelled ends the check with a {@link CancellationException} once it is true
   * @param early gets the analysis before it checks any behaviour
   */
  public Analysis check(AtxResource file, BooleanSupplier cancelled, Consumer<Analysis> early) {
    if (!file.syntaxErrors().isEmpty()) {
      return new Analysis(file, cancelled);
    }
    Map<EObject, String> texts = new LinkedHashMap<>();
    file.specification()
        .eContents()
        .forEach(element -> texts.put(element, Ranges.of(element).text()));
    List<String> context =
        Stream.of(
                texts.entrySet().stream()
                    .filter(each -> each.getKey() instanceof EventDeclaration)
                    .map(Map.Entry::getValue),
                Imports.closure(file).stream().skip(1).map(imported -> imported.source().text()),
                Imports.closure(file).stream()
                    .flatMap(each -> TableFiles.of(each).values().stream())
                    .map(table -> new String(table, StandardCharsets.ISO_8859_1)))
            .flatMap(Function.identity())
            .toList();
    Memory last = memory;
    return check(
        file, cancelled, early, texts, context, last.context.equals(context) ? last : Memory.NONE);
  }

  private Analysis check(
      AtxResource file,
      BooleanSupplier cancelled,
      Consumer<Analysis> early,
      Map<EObject, String> texts,
      List<String> context,
      Memory last) {
    Map<String, String> names = new HashMap<>();
    file.specification()
        .getDeclarations()
        .forEach(each -> names.put(texts.get(each), each.getName()));
    Map<EObject, Clean> untouched = untouched(texts, names, last);
    Map<EObject, Optional<Transducer<?>>> skipped = new HashMap<>();
    untouched.forEach((element, known) -> skipped.put(element, known.transducer));
    Analysis analysis = new Analysis(file, cancelled, skipped);
    long expanded = (skipped.isEmpty() ? 0 : last.expanded) + analysis.expandedSize();
    if (expanded > Limits.EXPANDED_FILE_SIZE && !skipped.isEmpty()) {
      // Only writing out all of it can tell whether the file is past the limit.
      return check(file, cancelled, early, texts, context, Memory.NONE);
    }
    early.accept(analysis);
    Map<String, Clean> clean = new HashMap<>();
    analysis
        .clean()
        .forEach(
            (element, transducer) ->
                clean.put(
                    texts.get(element),
                    Objects.requireNonNullElseGet(
                        untouched.get(element),
                        () -> new Clean(callees(element), transducer, analysis.proof(element)))));
    memory = new Memory(context, names, clean, expanded);
    return analysis;
  }

  /** The elements that were clean, less those that a changed name reaches through calls. */
  private static Map<EObject, Clean> untouched(
      Map<EObject, String> texts, Map<String, String> names, Memory last) {
    Deque<String> changed = new ArrayDeque<>();
    last.names.forEach(
        (text, name) -> {
          if (!names.containsKey(text)) {
            changed.add(name);
          }
        });
    Map<EObject, Clean> untouched = new HashMap<>();
    Map<String, List<EObject>> dependents = new HashMap<>();
    Set<String> declared = new HashSet<>();
    texts.forEach(
        (element, text) -> {
          Clean known = last.clean.get(text);
          if (known != null && known.proof.stream().allMatch(Proof::isKnownToBeClean)) {
            untouched.put(element, known);
            known.callees.forEach(
                name -> dependents.computeIfAbsent(name, key -> new ArrayList<>()).add(element));
          }
          if (element instanceof Declaration declaration) {
            dependents
                .computeIfAbsent(declaration.getName(), key -> new ArrayList<>())
                .add(element);
            if (!declared.add(declaration.getName()) || known == null) {
              changed.add(declaration.getName());
            }
          }
        });
    while (!changed.isEmpty()) {
      for (EObject element : dependents.getOrDefault(changed.remove(), List.of())) {
        if (untouched.remove(element) != null && element instanceof Declaration declaration) {
          changed.add(declaration.getName());
        }
      }
    }
    return untouched;
  }

  private static Set<String> callees(EObject element) {
    return EcoreUtil2.getAllContentsOfType(element, Call.class).stream()
        .map(call -> Ranges.spelling(call, AtxPackage.Literals.CALL__TARGET))
        .collect(Collectors.toSet());
  }
}
