package org.atx.dsl.ide.reading;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.atx.core.term.Syntax;
import org.atx.core.tooling.Wording;
import org.atx.dsl.atx.Concern;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.EventDeclaration;
import org.atx.dsl.atx.Field;
import org.atx.dsl.atx.Modifier;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.WordDeclaration;
import org.atx.dsl.ide.Document;
import org.atx.dsl.scoping.Predefined;
import org.atx.dsl.scoping.Prelude;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.documentation.IEObjectDocumentationProvider;

/** How a named element is shown in one line, and what its author says about it. */
public final class Headings {
  private static final int LONGEST_BODY = 200;

  private Headings() {}

  /** The parameters of a word or template, or the fields of an event, as they are declared. */
  public static List<String> parameters(Declaration declaration) {
    return declaration instanceof EventDeclaration event
        ? event.getFields().stream().map(Headings::of).toList()
        : declaration.getParameters().stream().map(each -> "$" + each.getName()).toList();
  }

  /** The name of a declaration with its parameters. */
  public static String signature(Declaration declaration) {
    List<String> parameters = parameters(declaration);
    return Syntax.name(declaration.getName())
        + (parameters.isEmpty() ? "" : "(" + String.join(", ", parameters) + ")");
  }

  /**
   * The heading of a declaration, state, field, concern or built-in name, in the language's syntax.
   */
  public static String of(EObject element) {
    if (element instanceof TransducerDeclaration transducer) {
      return (transducer.isStuttering() ? "stuttering " : "")
          + "transducer "
          + signature(transducer)
          + (transducer.getDerivation() != null ? " = " : " : ")
          + detail(transducer);
    } else if (element instanceof WordDeclaration word) {
      return "word " + signature(word) + " = " + detail(word);
    } else if (element instanceof EventDeclaration event) {
      return "event " + signature(event);
    } else if (element instanceof ControlState state) {
      return (detail(state) + " state " + state.getName()).strip()
          + (state.getParameters().isEmpty()
              ? ""
              : state.getParameters().stream()
                  .map(each -> "$" + each.getName())
                  .collect(Collectors.joining(", ", "(", ")")));
    } else if (element instanceof Field field) {
      return field.getName() + ": " + detail(field);
    } else if (element instanceof Concern concern) {
      return "concern " + concern.getName();
    }
    return Predefined.of(element).map(Predefined::signature).orElse("");
  }

  /** What tells an element from others of its kind, apart from its name. */
  public static String detail(EObject element) {
    if (element instanceof TransducerDeclaration transducer) {
      return transducer.getDerivation() != null
          ? written(transducer.getDerivation())
          : Objects.toString(transducer.getInput(), "?")
              + " -> "
              + Objects.toString(transducer.getOutput(), "?");
    } else if (element instanceof WordDeclaration word && word.getBody() != null) {
      return written(word.getBody());
    } else if (element instanceof EventDeclaration event) {
      return String.join(", ", parameters(event));
    } else if (element instanceof ControlState state) {
      return state.getModifiers().stream()
          .map(Modifier::getLiteral)
          .collect(Collectors.joining(" "));
    }
    return element instanceof Field field ? Objects.toString(field.getType(), "?") : "";
  }

  /** The text of an element on one line, cut if it is long. */
  public static String written(EObject element) {
    String text =
        Ranges.of(element).text().lines().map(String::strip).collect(Collectors.joining(" "));
    return Wording.shortened(text, LONGEST_BODY);
  }

  /** The doc comment of an element, or the summary of a predefined name; empty if it has none. */
  public static String documentation(EObject element, Document document) {
    if (element == Prelude.TRAP) {
      return "Loops on every letter without output.";
    } else if (element == Prelude.BOTTOM) {
      return "Has no transitions, and does not accept.";
    }
    return Objects.toString(
        document
            .file()
            .getResourceServiceProvider()
            .get(IEObjectDocumentationProvider.class)
            .getDocumentation(element),
        "");
  }
}
