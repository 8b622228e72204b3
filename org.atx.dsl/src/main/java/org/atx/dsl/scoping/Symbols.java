package org.atx.dsl.scoping;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.atx.dsl.atx.Argument;
import org.atx.dsl.atx.Call;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Expression;
import org.atx.dsl.atx.Group;
import org.atx.dsl.atx.NumberLiteral;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.syntax.AtxResource;

/**
 * The declarations that a file can name: its own, then those of its imports. Words and events share
 * their names; transducers have their own.
 */
public final class Symbols {
  private final Map<String, List<Declaration>> words = new LinkedHashMap<>();
  private final Map<String, List<Declaration>> transducers = new LinkedHashMap<>();

  private Symbols(AtxResource root) {
    for (AtxResource file : Imports.closure(root)) {
      for (Declaration declaration : file.specification().getDeclarations()) {
        if (declaration.getName() != null) {
          tableOf(declaration)
              .computeIfAbsent(declaration.getName(), name -> new ArrayList<>())
              .add(declaration);
        }
      }
    }
  }

  public static Symbols of(AtxResource file) {
    return file.cached(Symbols.class, () -> new Symbols(file));
  }

  /** The declaration that each name of a word or event refers to. */
  public List<Declaration> wordsAndEvents() {
    return nearest(words.values());
  }

  /**
   * The word that hides the unit of a duration. With a word {@code s}, {@code 5s} is the number and
   * then that word, except as the duration of {@code after}.
   */
  public static Optional<Declaration> wordInPlaceOfUnit(NumberLiteral number) {
    String unit = number.getDigits().replaceAll("[0-9.]", "");
    if (unit.isEmpty()
        || (number.eContainer().eContainer() instanceof Call call
            && Predefined.of(call.getTarget()).equals(Optional.of(Predefined.AFTER)))) {
      return Optional.empty();
    }
    return of((AtxResource) number.eResource()).wordsAndEvents().stream()
        .filter(each -> each instanceof WordDeclaration && each.getParameters().isEmpty())
        .filter(word -> unit.equals(word.getName()))
        .findFirst();
  }

  /** The declaration that each name of a transducer refers to. */
  public List<Declaration> transducers() {
    return nearest(transducers.values());
  }

  /** One declaration for each event of the file and its imports. */
  public List<EventDeclaration> events() {
    return words.values().stream()
        .flatMap(named -> named.stream().filter(EventDeclaration.class::isInstance).limit(1))
        .map(EventDeclaration.class::cast)
        .toList();
  }

  /** All declarations that compete with one for its name, itself included, nearest first. */
  public List<Declaration> namesakes(Declaration declaration) {
    return tableOf(declaration).getOrDefault(declaration.getName(), List.of());
  }

  /** The transducers with a body that an expression is derived from. */
  public static List<TransducerDeclaration> bodiesBehind(Expression transducer) {
    Set<TransducerDeclaration> seen = new LinkedHashSet<>();
    Deque<Expression> work = new ArrayDeque<>(List.of(transducer));
    while (!work.isEmpty()) {
      Expression next = work.remove();
      if (next instanceof Group group && group.getOperand() != null) {
        work.add(group.getOperand());
      } else if (next instanceof Call call
          && call.getTarget() instanceof TransducerDeclaration declared) {
        if (seen.add(declared) && declared.getDerivation() != null) {
          work.add(declared.getDerivation());
        }
      } else if (next instanceof Call operation) {
        for (Argument argument : operation.getArguments()) {
          if (argument.getValue() != null && Role.of(argument.getValue()) == Role.TRANSDUCER) {
            work.add(argument.getValue());
          }
        }
      }
    }
    return seen.stream().filter(declared -> declared.getDerivation() == null).toList();
  }

  private Map<String, List<Declaration>> tableOf(Declaration declaration) {
    return declaration instanceof TransducerDeclaration ? transducers : words;
  }

  private static List<Declaration> nearest(Collection<List<Declaration>> namesakes) {
    return namesakes.stream().map(named -> named.get(0)).toList();
  }
}
