package org.atx.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EnumLiteralDeclaration;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;
import org.jspecify.annotations.Nullable;

/**
 * Follows all paths through the grammar at once, token by token.
 *
 * <p>The generated parser knows that a text is wrong, but often neither the first wrong token nor
 * what could stand there. This knows both, and serves error messages and completion.
 */
final class Recognizer {
  private static final Map<String, String> RULE_PHRASES =
      Map.ofEntries(
          Map.entry("Import", "a declaration"),
          Map.entry("Declaration", "a declaration"),
          Map.entry("Claim", "a test"),
          Map.entry("Field", "a field"),
          Map.entry("MemberTest", "the name of a member in double quotes"),
          Map.entry("Constant", "a string, a number, true or false"),
          Map.entry("ControlState", "a state"),
          Map.entry("Transition", "a transition ('on', 'take', 'eps', 'else')"),
          Map.entry("TransducerCall", "a transducer's name"),
          Map.entry("Argument", "an argument"),
          Map.entry("Word", "a word"),
          Map.entry("Intersection", "a word"),
          Map.entry("Complement", "a word"),
          Map.entry("Condition", "a condition"),
          Map.entry("Conjunction", "a condition"),
          Map.entry("Comparison", "a condition"),
          Map.entry("Sum", "a value"),
          Map.entry("Product", "a value"),
          Map.entry("Operand", "a value"),
          Map.entry("StateName", "a state's name"),
          Map.entry("TypeName", "a type (int, decimal, string, bool, time)"),
          Map.entry("DomainName", "a domain (text, events, c, set)"),
          Map.entry("Code", "a diagnostic's code"),
          Map.entry("Name", "a name"),
          Map.entry("ID", "a name"),
          Map.entry("DOLLAR_ID", "a parameter such as $x"),
          Map.entry("NUMBER", "a number"),
          Map.entry("STRING", "a string in double quotes"),
          Map.entry("RAW", "a regular expression in backticks"));

  private static final Map<String, String> WORD_PHRASES =
      Map.of(
          "pattern",
          "a pattern",
          "output",
          "an output",
          "lastOutput",
          "an output",
          "input",
          "an input");

  /** Rules whose optional parts only make a complete expression longer. */
  private static final Set<String> OPERATOR_RULES =
      Set.of(
          "Word",
          "Choice",
          "Intersection",
          "Sequence",
          "Capture",
          "Repetition",
          "Condition",
          "Conjunction",
          "Comparison",
          "Sum",
          "Product");

  /** The phrase of an option that is not worth telling. */
  private static final String UNTOLD = "";

  /** A stack of grammar elements that are still to be read. */
  private record Pending(AbstractElement element, boolean readOnce, @Nullable Pending rest) {}

  /** A token that may come next, and how to tell a person about it. */
  private record Option(String kind, Context context, boolean preferred, @Nullable Pending rest) {
    String phrase() {
      return context.phrase != null ? context.phrase : kind;
    }
  }

  /** The phrase of the outermost rule that has one, and the innermost assignment. */
  private record Context(@Nullable String phrase, @Nullable Assignment slot) {
    static final Context NONE = new Context(null, null);

    Context told(@Nullable String other) {
      return new Context(other, slot);
    }
  }

  private List<Option> options = new ArrayList<>();

  /** A recognizer at the start of a file. */
  Recognizer(Grammar grammar) {
    expand(new Pending(grammar.getRules().get(0).getAlternatives(), false, null), Context.NONE);
  }

  /** Reads a token if it may come next. */
  boolean read(Lexeme lexeme) {
    List<Option> fitting = options.stream().filter(o -> o.kind.equals(lexeme.kind())).toList();
    if (fitting.isEmpty()) {
      return false;
    }
    boolean anyPreferred = fitting.stream().anyMatch(Option::preferred);
    options = new ArrayList<>();
    fitting.stream()
        .filter(o -> o.preferred == anyPreferred)
        .forEach(o -> expand(o.rest, Context.NONE));
    return true;
  }

  /** What may come next, in a person's words. */
  List<String> expectedPhrases() {
    return told().stream().map(Option::phrase).distinct().toList();
  }

  /** The kinds of token that {@link #expectedPhrases} stand for. */
  List<String> expectedKinds() {
    return told().stream().map(Option::kind).distinct().toList();
  }

  /** All that may come next. */
  List<Lexemes.Expected> expected() {
    return options.stream()
        .map(option -> new Lexemes.Expected(option.kind, slot(option.context.slot)))
        .distinct()
        .toList();
  }

  private static String slot(@Nullable Assignment slot) {
    return slot == null ? "" : GrammarUtil.containingRule(slot).getName() + "." + slot.getFeature();
  }

  private List<Option> told() {
    return options.stream().filter(option -> !option.phrase().equals(UNTOLD)).toList();
  }

  /** Adds the options that a stack starts with. The phrase of an outer rule wins. */
  private void expand(@Nullable Pending pending, Context context) {
    if (pending == null) {
      options.add(new Option(Lexeme.END, context.told(UNTOLD), false, null));
      return;
    }
    AbstractElement element = pending.element;
    boolean optional = pending.readOnce || GrammarUtil.isOptionalCardinality(element);
    boolean untold =
        optional && OPERATOR_RULES.contains(GrammarUtil.containingRule(element).getName());
    Pending after =
        GrammarUtil.isMultipleCardinality(element)
            ? new Pending(element, true, pending.rest)
            : pending.rest;
    enter(element, after, untold ? context.told(UNTOLD) : context);
    if (optional) {
      expand(pending.rest, context);
    }
  }

  private void enter(AbstractElement element, @Nullable Pending rest, Context context) {
    if (element instanceof Keyword keyword) {
      String kind = "'" + keyword.getValue() + "'";
      Context told = keyword.isPredicated() ? context.told(UNTOLD) : context;
      options.add(new Option(kind, told, keyword.isPredicated(), rest));
    } else if (element instanceof RuleCall call) {
      String name = call.getRule().getName();
      Context told = context.phrase != null ? context : context.told(phraseOf(call));
      if (call.getRule() instanceof TerminalRule) {
        options.add(new Option(name, told, false, rest));
      } else {
        expand(new Pending(call.getRule().getAlternatives(), false, rest), told);
      }
    } else if (element instanceof Group group) {
      Pending stack = rest;
      for (int i = group.getElements().size() - 1; i >= 0; i--) {
        stack = new Pending(group.getElements().get(i), false, stack);
      }
      expand(stack, context);
    } else if (element instanceof Alternatives alternatives) {
      alternatives.getElements().forEach(each -> expand(new Pending(each, false, rest), context));
    } else if (element instanceof Assignment assignment) {
      enter(assignment.getTerminal(), rest, new Context(context.phrase, assignment));
    } else if (element instanceof CrossReference reference) {
      enter(reference.getTerminal(), rest, context);
    } else if (element instanceof EnumLiteralDeclaration literal) {
      enter(literal.getLiteral(), rest, context);
    } else {
      expand(rest, context);
    }
  }

  private static @Nullable String phraseOf(RuleCall call) {
    String rule = call.getRule().getName();
    if (rule.equals("Word") && call.eContainer() instanceof Assignment assignment) {
      return WORD_PHRASES.getOrDefault(assignment.getFeature(), "a word");
    }
    if (call.eContainer() instanceof Assignment slot
        && slot.getFeature().equals("arguments")
        && rule.equals("Condition")) {
      return "a value";
    }
    return RULE_PHRASES.get(rule);
  }
}
