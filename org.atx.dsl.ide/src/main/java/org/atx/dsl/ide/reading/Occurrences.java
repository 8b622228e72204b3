package org.atx.dsl.ide.reading;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.AtxPackage;
import org.atx.dsl.atx.Concern;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.FromClause;
import org.atx.dsl.atx.MemberTest;
import org.atx.dsl.atx.Operation;
import org.atx.dsl.atx.Parameter;
import org.atx.dsl.atx.RawLiteral;
import org.atx.dsl.atx.StringLiteral;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.Variable;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.scoping.Elements;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Literals;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.EcoreUtil2;

/** Finds each name of a file, and what it refers to. Names without a target are left out. */
public final class Occurrences {
  private static final Pattern HOLE = Pattern.compile("\\\\.|\\$\\{(\\w+)}");
  private static final Pattern NAMED_GROUP = Pattern.compile("\\\\.|\\(\\?<(\\w+)>");

  private final List<Occurrence> found = new ArrayList<>();
  private final Map<List<Object>, Occurrence> firstMentions = new HashMap<>();

  private Occurrences() {}

  /** All occurrences, in the order of the text. */
  public static List<Occurrence> of(Document document) {
    AtxResource file = document.file();
    return file.cached(
        Occurrences.class,
        () -> {
          Occurrences all = new Occurrences();
          file.specification().eAllContents().forEachRemaining(all::visit);
          return all.found.stream()
              .sorted(Comparator.comparingInt(each -> each.range().start()))
              .toList();
        });
  }

  /** The occurrence that an offset is in, or else right after. */
  public static Optional<Occurrence> at(Document document, int offset) {
    return of(document).stream()
        .filter(each -> each.range().start() <= offset && offset <= each.range().end())
        .reduce((before, after) -> after);
  }

  private void visit(EObject element) {
    if (element instanceof Variable variable && variable.getName() != null) {
      parameter(variable, variable.getName(), Ranges.ofName(variable), false);
    } else if (element instanceof StringLiteral) {
      embedded(HOLE, Ranges.of(element))
          .forEach(hole -> parameter(element, hole.text(), hole, true));
    } else if (element instanceof RawLiteral && !(element.eContainer() instanceof Operation)) {
      Literals.holes(Ranges.of(element))
          .forEach(hole -> parameter(element, hole.text(), hole, true));
    } else if (Elements.nameOf(element) != null) {
      add(Ranges.ofName(element), element, false);
    }
    if (element instanceof FromClause clause && clause.getRegex() != null) {
      groups(clause, Ranges.of(clause, AtxPackage.Literals.FROM_CLAUSE__REGEX));
    } else if (element instanceof MemberTest test && test.getRegex() != null) {
      groups(test.eContainer(), Ranges.of(test, AtxPackage.Literals.MEMBER_TEST__REGEX));
    }
    for (EReference reference : element.eClass().getEAllReferences()) {
      if (!reference.isContainment()
          && element.eGet(reference) instanceof EObject target
          && !target.eIsProxy()) {
        add(Ranges.of(element, reference), target, false);
      }
    }
  }

  private void groups(EObject clause, SourceRange regex) {
    for (SourceRange group : embedded(NAMED_GROUP, regex)) {
      ((EventDeclaration) clause.eContainer())
          .getFields().stream()
              .filter(field -> group.text().equals(field.getName()))
              .limit(1)
              .forEach(field -> add(group, field, true));
    }
  }

  private static List<SourceRange> embedded(Pattern pattern, SourceRange literal) {
    return pattern
        .matcher(literal.text())
        .results()
        .filter(match -> match.group(1) != null)
        .map(match -> literal.part(match.start(1), match.end(1)))
        .toList();
  }

  private void add(SourceRange range, EObject named, boolean embedded) {
    EObject target = named instanceof Concern concern ? firstOfItsName(concern) : named;
    Optional<SourceRange> definition =
        target.eResource() instanceof AtxResource
            ? Optional.of(Ranges.ofName(target))
            : Optional.empty();
    found.add(new Occurrence(range, target, definition, embedded));
  }

  /** The states of a transducer that name one concern share it. */
  private static Concern firstOfItsName(Concern concern) {
    return EcoreUtil2.getContainerOfType(concern, TransducerDeclaration.class).getStates().stream()
        .flatMap(Elements::concernsIn)
        .filter(each -> concern.getName().equals(each.getName()))
        .findFirst()
        .orElse(concern);
  }

  private void parameter(EObject mention, String name, SourceRange range, boolean embedded) {
    Optional<Parameter> declared =
        Stream.ofNullable(EcoreUtil2.getContainerOfType(mention, Declaration.class))
            .flatMap(
                owner ->
                    Stream.concat(
                        owner.getParameters().stream(),
                        owner instanceof TransducerDeclaration transducer
                            ? transducer.getKeys().stream()
                            : Stream.empty()))
            .filter(each -> name.equals(each.getName()))
            .findFirst()
            .or(
                () ->
                    Stream.ofNullable(EcoreUtil2.getContainerOfType(mention, ControlState.class))
                        .flatMap(state -> state.getParameters().stream())
                        .filter(each -> name.equals(each.getName()))
                        .findFirst());
    if (declared.isPresent()) {
      add(range, declared.get(), embedded);
      return;
    }
    EObject scope = mention;
    while (scope instanceof Expression || scope instanceof Argument) {
      scope = scope.eContainer();
    }
    Occurrence first =
        firstMentions.computeIfAbsent(
            List.of(scope, name),
            key -> new Occurrence(range, mention, Optional.of(range), embedded));
    found.add(new Occurrence(range, first.target(), first.definition(), embedded));
  }
}
