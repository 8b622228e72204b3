package org.atx.dsl.validation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.NumberLiteral;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.atx.Symbol;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.scoping.Symbols;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Checks how the declarations of a file use each other: none in a circle, and each at all. */
final class UseChecks {
  private record Visit(Declaration declaration, Iterator<Call> calls) {}

  private final Specification specification;
  private final Findings findings;
  private final Map<EObject, List<Call>> calls = new HashMap<>();

  UseChecks(Specification specification, Findings findings) {
    this.specification = specification;
    this.findings = findings;
    specification
        .eContents()
        .forEach(
            element -> calls.put(element, EcoreUtil2.getAllContentsOfType(element, Call.class)));
  }

  void checkRecursion() {
    Set<Declaration> seen = new HashSet<>();
    Set<Declaration> onPath = new HashSet<>();
    Deque<Visit> path = new ArrayDeque<>();
    for (Declaration root : specification.getDeclarations()) {
      if (seen.add(root)) {
        enter(root, path, onPath);
      }
      while (!path.isEmpty()) {
        Visit visit = path.getFirst();
        if (!visit.calls.hasNext()) {
          onPath.remove(path.pop().declaration);
          continue;
        }
        Call call = visit.calls.next();
        if (call.getTarget() instanceof Declaration callee
            && callee.eContainer() == specification) {
          if (onPath.contains(callee)) {
            String through =
                callee == visit.declaration
                    ? ""
                    : ", through '" + visit.declaration.getName() + "'";
            findings.add(
                call,
                Code.RECURSION,
                Ranges.of(call),
                "'%s' is defined by itself%s".formatted(callee.getName(), through));
          } else if (seen.add(callee)) {
            enter(callee, path, onPath);
          }
        }
      }
    }
  }

  private void enter(Declaration declaration, Deque<Visit> path, Set<Declaration> onPath) {
    onPath.add(declaration);
    path.push(new Visit(declaration, calls.getOrDefault(declaration, List.of()).iterator()));
  }

  /** A file without a runnable transducer is a library, whose declarations are for others. */
  void checkUnused() {
    List<Declaration> helpers = new ArrayList<>();
    boolean library = true;
    for (Declaration declaration : specification.getDeclarations()) {
      if (declaration instanceof WordDeclaration || !declaration.getParameters().isEmpty()) {
        helpers.add(declaration);
      } else {
        library &= !(declaration instanceof TransducerDeclaration);
      }
    }
    Set<Symbol> used = new HashSet<>();
    calls.values().stream().flatMap(List::stream).forEach(call -> used.add(call.getTarget()));
    if (helpers.stream().anyMatch(helper -> helper.getName().length() <= 2)) {
      EcoreUtil2.getAllContentsOfType(specification, NumberLiteral.class)
          .forEach(number -> Symbols.wordInPlaceOfUnit(number).ifPresent(used::add));
    }
    for (Declaration helper : library ? List.<Declaration>of() : helpers) {
      if (!used.contains(helper) && !findings.isFaulty(helper)) {
        findings.add(
            helper,
            Code.UNUSED,
            Ranges.ofName(helper),
            "nothing in this file uses '%s'".formatted(helper.getName()));
      }
    }
  }
}
