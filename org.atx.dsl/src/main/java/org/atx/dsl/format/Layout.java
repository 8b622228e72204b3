package org.atx.dsl.format;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.atx.dsl.atx.Claim;
import org.atx.dsl.atx.ControlState;
import org.atx.dsl.atx.Declaration;
import org.atx.dsl.atx.Import;
import org.atx.dsl.atx.Start;
import org.atx.dsl.atx.TransducerDeclaration;
import org.atx.dsl.atx.Transition;
import org.atx.dsl.diagnostic.SourceRange;
import org.atx.dsl.syntax.AtxResource;
import org.atx.dsl.syntax.Ranges;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ILeafNode;

/**
 * Lays out a file without changing anything but white space.
 *
 * <p>Each declaration, state and transition starts a line, except that a state with one transition
 * may stay on one. Further line breaks and single blank lines are the author's, and are kept.
 */
public final class Layout {
  private static final String INDENT = "  ";
  private static final int CONTINUATION = 2;

  private record Comment(String text, int breaksBefore) {}

  private final StringBuilder out = new StringBuilder();
  private final Set<Integer> lineStarts = new HashSet<>();
  private final List<Comment> comments = new ArrayList<>();
  private final String lineEnd;
  private int depth;
  private int breaks;
  private String previousText = "";
  private String previousRule = "";

  private Layout(AtxResource file) {
    lineEnd = lineEndOf(file.source().text());
    file.specification().eAllContents().forEachRemaining(this::markLineStart);
  }

  /** The text of a file in the standard layout. The file must have no syntax errors. */
  public static String of(AtxResource file) {
    Layout layout = new Layout(file);
    file.getParseResult().getRootNode().getLeafNodes().forEach(layout::add);
    layout.writeComments(0, true);
    return layout.out.isEmpty() ? "" : layout.out + layout.lineEnd;
  }

  /** The line end that new lines in a text get. */
  public static String lineEndOf(String text) {
    return text.contains("\r\n")
        ? "\r\n"
        : text.contains("\r") && !text.contains("\n") ? "\r" : "\n";
  }

  private void markLineStart(EObject element) {
    if (element instanceof Import
        || element instanceof Declaration
        || element instanceof Claim
        || element instanceof Start
        || element instanceof ControlState) {
      lineStarts.add(Ranges.of(element).start());
    }
    if (element instanceof TransducerDeclaration body
        && !(body.getStates().isEmpty() && body.getStarts().isEmpty())) {
      lineStarts.add(Ranges.of(body).end() - 1);
    }
    if (element instanceof ControlState state && needsLines(state)) {
      state.getTransitions().forEach(transition -> lineStarts.add(Ranges.of(transition).start()));
      lineStarts.add(Ranges.of(state).end() - 1);
    }
  }

  private static boolean needsLines(ControlState state) {
    List<Transition> transitions = state.getTransitions();
    if (transitions.size() != 1) {
      return !transitions.isEmpty();
    }
    SourceRange whole = Ranges.of(state);
    return Ranges.ofName(state).line() != whole.source().line(whole.end());
  }

  private void add(ILeafNode leaf) {
    String text = leaf.getText();
    if (!leaf.isHidden()) {
      addToken(leaf);
    } else if (text.startsWith("/")) {
      comments.add(new Comment(text, breaks));
      breaks = 0;
    } else {
      breaks += (int) (text + " ").lines().count() - 1;
    }
  }

  private void addToken(ILeafNode leaf) {
    String text = leaf.getText();
    String rule = GrammarUtil.containingRule(leaf.getGrammarElement()).getName();
    boolean inBlockRule = rule.equals("ControlState") || rule.equals("TransducerDeclaration");
    boolean opens = inBlockRule && text.equals("{");
    boolean closes = inBlockRule && text.equals("}");
    boolean startsLine =
        lineStarts.contains(leaf.getOffset())
            || (previousRule.equals("Allow") && previousText.equals(")"));
    int indent = startsLine || closes || opens ? depth : depth + CONTINUATION;
    boolean afterOpening = previousText.equals("{");
    boolean afterComment = !comments.isEmpty();
    boolean afterOwnLineComment = writeComments(indent, !afterOpening);
    if (closes) {
      indent = --depth;
    }
    if (!afterComment && (opens || (closes && afterOpening))) {
      breaks = 0;
    }
    if (breaks > 0 || (startsLine && !afterOwnLineComment)) {
      newLine(indent, breaks > 1 && !closes && (afterComment || !afterOpening));
    } else if (!out.isEmpty()
        && (afterComment || (!(closes && afterOpening) && isSpaced(text, rule)))) {
      out.append(' ');
    }
    out.append(text);
    depth += opens ? 1 : 0;
    breaks = 0;
    previousText = text;
    previousRule = rule;
  }

  /** Writes the comments before a token, and tells whether the last one began a line. */
  private boolean writeComments(int indent, boolean blankLineAllowed) {
    boolean beganLine = false;
    boolean first = true;
    for (Comment comment : comments) {
      if (comment.breaksBefore > 0 || out.isEmpty()) {
        newLine(indent, comment.breaksBefore > 1 && (blankLineAllowed || !first));
        beganLine = true;
      } else {
        out.append(' ');
      }
      List<String> lines = comment.text.lines().map(String::stripTrailing).toList();
      boolean starred =
          lines.stream().skip(1).allMatch(line -> line.stripLeading().startsWith("*"));
      out.append(lines.get(0));
      for (String line : lines.subList(1, lines.size())) {
        out.append(lineEnd)
            .append(starred ? INDENT.repeat(indent) + " " + line.stripLeading() : line);
      }
      first = false;
    }
    comments.clear();
    return beganLine;
  }

  private void newLine(int indent, boolean blankLineBefore) {
    if (!out.isEmpty()) {
      out.append(lineEnd.repeat(blankLineBefore ? 2 : 1)).append(INDENT.repeat(indent));
    }
  }

  private boolean isSpaced(String text, String rule) {
    boolean tightBefore =
        switch (text) {
          case ",", ")" -> true;
          case "(" -> !rule.equals("Atom") && !rule.equals("Operand");
          case ":" -> !rule.equals("TransducerDeclaration");
          case "}" ->
              rule.equals("StateSet") || rule.equals("Quantifier") || previousText.equals("{");
          default ->
              rule.equals("Quantifier") || (rule.equals("Code") && previousRule.equals("Code"));
        };
    boolean tightAfterPrevious =
        switch (previousText) {
          case "(", "$(", "!" -> true;
          case "{" -> previousRule.equals("StateSet");
          case "-" -> !previousRule.equals("Sum");
          default -> false;
        };
    return !tightBefore && !tightAfterPrevious;
  }
}
