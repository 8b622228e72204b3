package org.atx.core.c;

import static org.atx.core.c.CAlphabet.ASSIGNS;
import static org.atx.core.c.CAlphabet.CALLS;
import static org.atx.core.c.CAlphabet.FORM;
import static org.atx.core.c.CAlphabet.HAS;
import static org.atx.core.c.CAlphabet.KIND;
import static org.atx.core.c.CAlphabet.RESULT;
import static org.atx.core.c.CAlphabet.TEXT;
import static org.atx.core.c.CAlphabet.VALUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr.Form;
import org.atx.core.term.Syntax;
import org.atx.core.term.Term;
import org.atx.core.term.Value;

/**
 * Reads an operation back from the fields of a letter. A solver fills the fields that do not matter
 * with anything, so what makes no sense is shown as {@code x} or {@code ;}.
 */
record LetterPrinter(Map<String, Term> fields) {
  String print() {
    if (field(KIND).equals(Term.WILDCARD)) {
      return "any";
    }
    Kind kind =
        Arrays.stream(Kind.values())
            .filter(each -> CAlphabet.kindOf(each).equals(field(KIND)))
            .findFirst()
            .orElse(Kind.SKIP);
    boolean assigns = field(ASSIGNS).equals(Value.TRUE);
    boolean absent = kind == Kind.RETURN && field(HAS + VALUE).equals(Value.FALSE);
    Expr value = absent ? Expr.ABSENT : at(VALUE);
    return switch (kind) {
      case ASSUME, ENTRY, EXIT, LABEL ->
          kind.name().toLowerCase(Locale.ROOT) + "(" + quote(value.toString()) + ")";
      case ASSIGN ->
          quote(
              assigns
                  ? at(RESULT) + " = " + value
                  : field(CALLS).equals(Value.TRUE) && value.form() == Form.CALL
                      ? value.toString()
                      : ";");
      default -> quote(COperation.of(kind, value).toString());
    };
  }

  /** A backtick can only be part of a literal, where it has an escape. */
  static String quote(String code) {
    return "`" + code.replace("`", "\\140") + "`";
  }

  private Term field(String name) {
    return fields.getOrDefault(name, Term.WILDCARD);
  }

  Expr at(String place) {
    Term text = field(TEXT + place);
    Optional<Expr> spelled =
        text instanceof Value value
            ? Expr.tryParse(value.spelled())
            : Optional.of(Expr.atom(text.equals(Term.WILDCARD) ? "$_" : Syntax.print(text)));
    String[] label =
        field(FORM + place) instanceof Value value ? value.spelled().split(" ", 2) : new String[0];
    Optional<Form> form =
        Arrays.stream(Form.values())
            .filter(each -> label.length == 2 && each != Form.ATOM && each.name().equals(label[0]))
            .findFirst();
    if (form.isEmpty()
        || spelled.filter(own -> CAlphabet.formOf(own).equals(field(FORM + place))).isPresent()) {
      return spelled.orElse(Expr.atom("x"));
    }
    int least =
        switch (form.get()) {
          case INDEX, MEMBER, BINARY -> 2;
          case CONDITIONAL -> 3;
          default -> 1;
        };
    List<Expr> operands = new ArrayList<>();
    for (int i = 0;
        i < least || (form.get() == Form.CALL && field(HAS + place + "." + i).equals(Value.TRUE));
        i++) {
      operands.add(at(place + "." + i));
    }
    if (form.get() == Form.CALL
        && !(text instanceof Value)
        && !field(HAS + place + "." + operands.size()).equals(Value.FALSE)) {
      operands.add(Expr.atom("..."));
    }
    return new Expr(form.get(), label[1], operands);
  }
}
