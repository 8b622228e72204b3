package org.atx.dsl.ide.editing;

import java.util.List;
import java.util.Optional;
import org.atx.core.decide.Relation;
import org.atx.dsl.atx.Allow;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Modifier;
import org.atx.dsl.atx.Specification;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.TransitionKind;
import org.atx.dsl.diagnostic.Code;
import org.atx.dsl.diagnostic.Diagnostic;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.ide.Document;
import org.atx.dsl.ide.Edit;
import org.atx.dsl.ide.Unavailable;
import org.atx.dsl.syntax.Ranges;
import org.atx.dsl.validation.Answer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Edits that add and remove parts of a spec, and keep the layout around them. */
final class Rewrites {
  private static final String INDENT = "  ";

  private final Document document;
  private final String text;

  Rewrites(Document document) {
    this.document = document;
    text = document.text();
  }

  private int lineStart(int offset) {
    return document.source().lineStart(document.source().line(offset));
  }

  private int lineEnd(int offset) {
    return lineStart(offset) + document.source().lineText(document.source().line(offset)).length();
  }

  private boolean startsLine(int offset) {
    return text.substring(lineStart(offset), offset).isBlank();
  }

  private String indentAt(int offset) {
    String line = text.substring(lineStart(offset), offset);
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  /** Adds a last member to a transducer or state. */
  Edit append(EObject block, String member) {
    int brace = Ranges.of(block).end() - 1;
    if (startsLine(brace)) {
      return Edit.insert(lineStart(brace), indentAt(brace) + INDENT + member + document.lineEnd());
    }
    return Edit.insert(brace, (text.charAt(brace - 1) == ' ' ? "" : " ") + member + " ");
  }

  /** Adds a line after the last test or assertion that follows an element. */
  Edit addClaim(EObject after, String claim) {
    int end = Ranges.of(after).end();
    Specification specification = document.file().specification();
    int next =
        specification.getDeclarations().stream()
            .mapToInt(each -> Ranges.of(each).start())
            .filter(start -> start >= end)
            .min()
            .orElse(text.length());
    int last =
        specification.getClaims().stream()
            .mapToInt(each -> Ranges.of(each).end())
            .filter(each -> end <= each && each <= next)
            .max()
            .orElse(-1);
    int offset = Math.max(end, last);
    return Edit.insert(
        isRestOfLineFree(offset) ? lineEnd(offset) : offset,
        document.lineEnd().repeat(last < 0 ? 2 : 1) + claim);
  }

  private boolean isRestOfLineFree(int offset) {
    String rest = text.substring(offset, lineEnd(offset)).strip();
    return rest.isEmpty() || rest.startsWith("//");
  }

  /** Allows a code on a declaration or state. */
  Edit allow(EObject owner, Code code) {
    Optional<EObject> existing =
        owner.eContents().stream().filter(Allow.class::isInstance).findFirst();
    if (existing.isPresent()) {
      return Edit.insert(Ranges.of(existing.get()).end() - 1, ", " + code.id());
    }
    int start = Ranges.of(owner).start();
    return Edit.insert(
        start,
        "@allow("
            + code.id()
            + ")"
            + (startsLine(start) ? document.lineEnd() + indentAt(start) : " "));
  }

  /** Removes an element with its doc comment, and its lines if nothing else is on them. */
  Edit remove(EObject element) {
    SourceRange range = Ranges.of(element);
    int start = range.start();
    for (ILeafNode leaf : NodeModelUtils.getNode(element).getLeafNodes()) {
      if (leaf.getTotalOffset() < range.start() && leaf.getText().startsWith("/**")) {
        start = leaf.getTotalOffset();
      }
    }
    int end = lineEnd(range.end());
    if (startsLine(start) && text.substring(range.end(), end).isBlank() && end < text.length()) {
      return new Edit(lineStart(start), end + (text.startsWith("\r\n", end) ? 2 : 1), "");
    }
    return new Edit(start, range.end() + (text.startsWith(" ", range.end()) ? 1 : 0), "");
  }

  /**
   * The transition that lets a state go on at any other letter, if it can have one and has none.
   */
  Optional<Action> addElse(ControlState state, Optional<Diagnostic> fixes) {
    TransducerDeclaration owner = (TransducerDeclaration) state.eContainer();
    if (state.getModifiers().contains(Modifier.TRAP)
        || state.getModifiers().contains(Modifier.BOTTOM)
        || state.getTransitions().stream()
            .anyMatch(each -> each.getKind() == TransitionKind.ELSE)) {
      return Optional.empty();
    }
    String line =
        !owner.isStuttering() && owner.getInput().equals(owner.getOutput())
            ? "else emit it"
            : "else";
    return Optional.of(
        new Action(
            "Add '%s' to state %s".formatted(line, state.getName()),
            List.of(append(state, line)),
            fixes));
  }

  /** Whether edits add no error, and are proved to leave a transducer equivalent. */
  boolean preserve(TransducerDeclaration declaration, List<Edit> edits) {
    Document after = document.withText(Edit.apply(text, edits));
    String name = declaration.getName();
    return after.analysis().blockingErrors().size() <= document.analysis().blockingErrors().size()
        && Unavailable.orEmpty(
                () ->
                    Answer.of(
                        document.transducer(name),
                        name,
                        Relation.EQUIVALENT,
                        after.transducer(name),
                        name,
                        document.budget()))
            .filter(answer -> answer.kind() == Answer.Kind.YES)
            .isPresent();
  }
}
