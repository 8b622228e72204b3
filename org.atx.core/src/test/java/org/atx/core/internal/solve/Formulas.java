package org.atx.core.internal.solve;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;

/** Reads comparisons that commas separate. The letters a to h are decimals, the others integers. */
final class Formulas {
  private static final Pattern TOKEN = Pattern.compile("-?[0-9.]+|[=!<>]=|\\S");

  private final Deque<String> tokens;

  private Formulas(String text) {
    tokens = new ArrayDeque<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
  }

  static List<Term> parse(String text) {
    return Arrays.stream(text.split(",")).map(atom -> new Formulas(atom).atom()).toList();
  }

  static Term.Variable variable(char name) {
    return new Term.Variable(name - 'a', name <= 'h' ? Type.DECIMAL : Type.INT);
  }

  private Term atom() {
    if (tokens.element().equals("!")) {
      tokens.remove();
      return new Term.Not(atom());
    }
    Term left = sum();
    String symbol = tokens.remove();
    Term.Relation relation =
        Arrays.stream(Term.Relation.values())
            .filter(candidate -> candidate.symbol().equals(symbol))
            .findFirst()
            .orElseThrow();
    return new Term.Compare(relation, left, sum());
  }

  private Term sum() {
    Term sum = product();
    while (nextIsOneOf("+-")) {
      sum = new Term.Arithmetic(operator(), sum, product());
    }
    return sum;
  }

  private Term product() {
    Term product = factor();
    while (nextIsOneOf("*/%")) {
      product = new Term.Arithmetic(operator(), product, factor());
    }
    return product;
  }

  private Term factor() {
    String token = tokens.remove();
    if (token.equals("(")) {
      Term sum = sum();
      tokens.remove();
      return sum;
    } else if (Character.isLetter(token.charAt(0))) {
      return variable(token.charAt(0));
    }
    return token.contains(".") ? Value.of(new BigDecimal(token)) : Value.of(Long.parseLong(token));
  }

  private boolean nextIsOneOf(String symbols) {
    return !tokens.isEmpty() && symbols.contains(tokens.element());
  }

  private Term.Operator operator() {
    String symbol = tokens.remove();
    return Arrays.stream(Term.Operator.values())
        .filter(candidate -> candidate.symbol().equals(symbol))
        .findFirst()
        .orElseThrow();
  }
}
