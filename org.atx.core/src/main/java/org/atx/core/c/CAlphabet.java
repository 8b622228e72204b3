package org.atx.core.c;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.atx.core.c.COperation.Kind;
import org.atx.core.c.Expr.Form;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Notation;
import org.atx.core.term.Term;
import org.atx.core.term.Terms;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.atx.core.word.Alphabet;

/**
 * Operations as letters of one event type, so that runs and decisions need know nothing of C.
 *
 * <p>The type has fields for each place in the syntax tree that some pattern looks at: the text
 * there, its form, and whether the place exists. A pattern is one event with constants and
 * parameters in those fields. Each operation is one letter, so what is proved for all letters holds
 * for all operations, however many patterns they match. Some letters are no operation, which can
 * only keep a proof from being found.
 */
public final class CAlphabet {
  static final String RESULT = "l";
  static final String VALUE = "r";
  static final String KIND = "kind";
  static final String CALLS = "calls";
  static final String ASSIGNS = "assigns";
  static final String TEXT = "text ";
  static final String FORM = "form ";
  static final String HAS = "has ";
  private static final String NAME = "<c>";
  private static final Expr MORE = Expr.atom("...");

  static {
    new Notation("c", CAlphabet::print, null).register(NAME);
  }

  private final SortedSet<String> places;
  private final EventType type;

  private CAlphabet(SortedSet<String> places) {
    this.places = places;
    List<EventType.Field> fields =
        new ArrayList<>(
            List.of(
                new EventType.Field(KIND, Type.STRING),
                new EventType.Field(CALLS, Type.BOOL),
                new EventType.Field(ASSIGNS, Type.BOOL)));
    for (String place : places) {
      fields.add(new EventType.Field(TEXT + place, Type.STRING));
      fields.add(new EventType.Field(FORM + place, Type.STRING));
      fields.add(new EventType.Field(HAS + place, Type.BOOL));
    }
    type = new EventType(NAME, fields);
  }

  /** Letters that are detailed enough for these patterns. */
  public static CAlphabet forPatterns(Collection<COperation> patterns) {
    SortedSet<String> places = new TreeSet<>(List.of(RESULT, VALUE));
    for (COperation pattern : patterns) {
      addPlaces(pattern.result(), RESULT, places);
      addPlaces(pattern.value(), VALUE, places);
    }
    return new CAlphabet(places);
  }

  /** The letters of all these alphabets, each of which must be one of C. */
  public static CAlphabet of(Alphabet... alphabets) {
    SortedSet<String> places = new TreeSet<>();
    for (Alphabet alphabet : alphabets) {
      alphabet.types().get(0).fields().stream()
          .map(EventType.Field::name)
          .filter(name -> name.startsWith(TEXT))
          .forEach(name -> places.add(name.substring(TEXT.length())));
    }
    return new CAlphabet(places);
  }

  /** Whether the letters are operations. */
  public static boolean describes(Alphabet alphabet) {
    return alphabet.types().size() == 1 && describes(alphabet.types().get(0));
  }

  /** Whether the letters of this type are operations. */
  public static boolean describes(EventType type) {
    return type.name().equals(NAME);
  }

  private static void addPlaces(Expr pattern, String place, Set<String> places) {
    places.add(place);
    if (isOpen(pattern)) {
      for (int i = 0; i < pattern.operands().size(); i++) {
        addPlaces(pattern.operand(i), place + "." + i, places);
      }
      if (pattern.form() == Form.CALL) {
        places.add(place + "." + pattern.operands().size());
      }
    }
  }

  private static boolean isOpen(Expr pattern) {
    return pattern.parts().anyMatch(part -> part.isHole() || part.equals(MORE));
  }

  /** The place in an operation whose text a field holds. */
  public static String place(EventType type, int field) {
    return type.fields().get(field).name().substring(TEXT.length());
  }

  /** The field that holds the text at a place; -1 if these letters do not have it. */
  public static int field(EventType type, String place) {
    return type.fields().stream().map(EventType.Field::name).toList().indexOf(TEXT + place);
  }

  /**
   * The field that holds the name of the function that is called; -1 if these letters do not have
   * it.
   */
  public static int calleeField(EventType type) {
    return field(type, VALUE + ".0");
  }

  /** Whether a place is the one that is assigned to. */
  public static boolean isResult(String place) {
    return place.equals(RESULT);
  }

  /** The expression at a place that an operation has. */
  public static Expr at(COperation operation, String place) {
    int dot = place.lastIndexOf('.');
    return dot < 0
        ? isResult(place) ? operation.result() : operation.value()
        : at(operation, place.substring(0, dot))
            .operand(Integer.parseInt(place.substring(dot + 1)));
  }

  /**
   * Whether what stands at a place is a mere name: of a label, a member, or a function that is
   * called.
   */
  public static boolean isName(COperation operation, String place) {
    int dot = place.lastIndexOf('.');
    if (dot < 0) {
      return List.of(Kind.ENTRY, Kind.EXIT, Kind.LABEL).contains(operation.kind());
    }
    return at(operation, place.substring(0, dot)).form()
        == (place.endsWith(".0") ? Form.CALL : Form.MEMBER);
  }

  public Alphabet alphabet() {
    return Alphabet.events(type);
  }

  /** The letter of an operation. */
  public Letter letter(COperation operation) {
    Map<String, Term> fields = new HashMap<>();
    Kind kind = operation.kind();
    fields.put(KIND, kindOf(kind));
    fields.put(CALLS, Value.of(kind == Kind.CALL || kind == Kind.CALL_INTO));
    fields.put(ASSIGNS, Value.of(operation.assigns()));
    spell(operation.assigns() ? operation.result() : Expr.ABSENT, RESULT, fields);
    spell(operation.value(), VALUE, fields);
    return assemble(fields);
  }

  /** The letter that stands for all operations that fit a pattern. Its holes name parameters. */
  public Letter pattern(COperation pattern) {
    Map<String, Term> fields = new HashMap<>();
    fields.put(KIND, kindOf(pattern.kind()));
    if (pattern.assigns()) {
      fields.put(ASSIGNS, Value.TRUE);
      constrain(pattern.result(), RESULT, fields);
    } else if (pattern.kind() == Kind.CALL) {
      fields.put(CALLS, Value.TRUE);
    } else if (pattern.kind() == Kind.RETURN) {
      fields.put(HAS + VALUE, Value.TRUE);
    }
    constrain(pattern.value(), VALUE, fields);
    return assemble(fields);
  }

  /** A pattern or a letter of a less detailed alphabet, as one of this. */
  public Letter widen(Letter letter) {
    Map<String, Term> own = fields(letter);
    Map<String, Term> fields = new HashMap<>();
    for (String place : places) {
      if (own.get(TEXT + place) instanceof Value text) {
        spell(Expr.tryParse(text.spelled()).orElse(Expr.atom(text.spelled())), place, fields);
      }
    }
    own.values().removeIf(Term.WILDCARD::equals);
    fields.putAll(own);
    return assemble(fields);
  }

  /** A pattern or a letter as a spec writes it. */
  static String print(Letter letter) {
    return new LetterPrinter(fields(letter)).print();
  }

  static Map<String, Term> fields(Letter letter) {
    Map<String, Term> fields = new HashMap<>();
    for (int i = 0; i < letter.fields().size(); i++) {
      fields.put(letter.type().fields().get(i).name(), letter.fields().get(i));
    }
    return fields;
  }

  static Value kindOf(Kind kind) {
    // An assignment pattern matches a call with a result, so the two share a kind.
    return Value.of(
        switch (kind) {
          case CALL, CALL_INTO, CALL_BACK -> Kind.ASSIGN.name();
          default -> kind.name();
        });
  }

  static Value formOf(Expr expression) {
    return Value.of(
        expression.form() + " " + (expression.form() == Form.ATOM ? "" : expression.symbol()));
  }

  private void spell(Expr expression, String place, Map<String, Term> fields) {
    fields.put(TEXT + place, Value.of(expression.toString()));
    fields.put(FORM + place, formOf(expression));
    fields.put(HAS + place, Value.of(!expression.equals(Expr.ABSENT)));
    for (int i = 0; places.contains(place + "." + i); i++) {
      spell(
          i < expression.operands().size() ? expression.operand(i) : Expr.ABSENT,
          place + "." + i,
          fields);
    }
  }

  private void constrain(Expr pattern, String place, Map<String, Term> fields) {
    if (!places.contains(place)) {
      throw new IllegalArgumentException("these letters are not detailed enough for " + pattern);
    } else if (pattern.isHole()) {
      String name = pattern.symbol().substring(1);
      fields.put(TEXT + place, name.equals("_") ? Term.WILDCARD : Terms.parameter(name));
    } else if (!isOpen(pattern)) {
      spell(pattern, place, fields);
    } else {
      fields.put(FORM + place, formOf(pattern));
      List<Expr> operands = pattern.operands();
      for (int i = 0; i < operands.size() && !operands.get(i).equals(MORE); i++) {
        fields.put(HAS + place + "." + i, Value.TRUE);
        constrain(operands.get(i), place + "." + i, fields);
      }
      if (pattern.form() == Form.CALL && !operands.contains(MORE)) {
        fields.put(HAS + place + "." + operands.size(), Value.FALSE);
      }
    }
  }

  private Letter assemble(Map<String, Term> fields) {
    return Letter.of(
        type,
        type.fields().stream()
            .map(field -> fields.getOrDefault(field.name(), Term.WILDCARD))
            .toList());
  }
}
