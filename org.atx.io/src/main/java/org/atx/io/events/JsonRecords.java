package org.atx.io.events;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.term.Letter;
import org.jspecify.annotations.Nullable;

/**
 * Hands the members of JSON objects to {@link Records}. Those that no event reads are passed over.
 *
 * <p>The objects of a log repeat their names and their order. So it guesses each member from the
 * one before, which the parser confirms faster than it reads a name, and makes no string for an
 * event's name that it has met.
 */
final class JsonRecords {
  private static final int MOST_NAMES_REMEMBERED = 10_000;
  private static final int LONGEST_NAME_REMEMBERED = 200;
  private static final int RECENT_KINDS = 256;
  private static final int MOST_ELEMENTS = 1_000_000;
  private static final int NO_PATH = -1;

  /** The members of the objects at one path. */
  private static final class Scope {
    private final String prefix;
    private final Map<String, Member> members = new HashMap<>();
    private final Member opening = Member.unread();

    Scope(String prefix) {
      this.prefix = prefix;
    }
  }

  /** A member's name, and the member that came after it last time. */
  private static final class Member {
    private final SerializedString name;
    private final int path;
    private final boolean isExact;

    /** Null unless some path leads through it. */
    private final @Nullable Scope inner;

    private @Nullable Member follower;

    Member(String name, int path, boolean isExact, @Nullable Scope inner) {
      this.name = new SerializedString(name);
      this.path = path;
      this.isExact = isExact;
      this.inner = inner;
    }

    static Member unread() {
      return new Member("", NO_PATH, false, null);
    }
  }

  /** One spelling of an event's name. */
  private final class Kind {
    private final String name;
    private final char[] letters;
    private final Records.@Nullable Rule rule;

    /** Stands for the member with this value, since the value decides what follows. */
    private final Member member = Member.unread();

    Kind(String name) {
      this.name = name;
      this.letters = name.toCharArray();
      this.rule = records.named(name);
    }
  }

  private final Vocabulary vocabulary;
  private final Records records;
  private final Map<String, Kind> kinds = new HashMap<>();
  private final @Nullable Kind[] recentKinds = new Kind[RECENT_KINDS];
  private final String hint;
  private Scope top = new Scope("");
  private int namesRemembered;
  private @Nullable Kind kind;

  /** {@code hint} is added to the message about an object that names no event. */
  JsonRecords(Vocabulary vocabulary, Records records, String hint) {
    this.vocabulary = vocabulary;
    this.records = records;
    this.hint = hint;
  }

  /** Reads the object that the parser has just opened. Null if it is no event. */
  @Nullable Letter read(JsonParser parser, long line) throws IOException {
    if (namesRemembered >= MOST_NAMES_REMEMBERED) {
      namesRemembered = 0;
      top = new Scope("");
      kinds.clear();
      Arrays.fill(recentKinds, null);
    }
    records.begin();
    kind = null;
    object(top, parser);
    Slot name = records.at(Vocabulary.EVENT_FIELD);
    Kind named = name.shape == Slot.Shape.TEXT && !name.isRepeated ? kind : null;
    if (named == null && !records.selects()) {
      throw new BadRecord(
          line,
          "the object does not have one string '%s' that names its event; --event-field chooses another member, and 'from {...}' selects objects by any%s"
              .formatted(vocabulary.eventField, hint));
    }
    Records.Rule rule = records.select(named == null ? null : named.rule, line);
    return rule == null ? null : records.event(rule, line);
  }

  private void object(Scope scope, JsonParser parser) throws IOException {
    Member member = after(scope.opening, scope, parser);
    while (member != null) {
      member = after(value(member, scope, parser.nextToken(), parser), scope, parser);
    }
  }

  /** Reads the value of a member, and gives the member from which to guess the next. */
  private Member value(Member member, Scope scope, JsonToken token, JsonParser parser)
      throws IOException {
    Slot slot = member.path == NO_PATH ? null : records.slotFor(member.path, member.isExact);
    if (token.isStructStart()) {
      structure(member, slot, parser);
    } else if (slot == null) {
      return member;
    } else if (token == JsonToken.VALUE_STRING && slot.equals(records.at(Vocabulary.EVENT_FIELD))) {
      kind = kind(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
      slot.setText(kind.name);
      return scope.equals(top) ? kind.member : member;
    } else if (token == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 18) {
      // Eighteen digits always fit.
      slot.shape = Slot.Shape.NUMBER;
      slot.number = parser.getLongValue();
    } else if (token == JsonToken.VALUE_NULL) {
      slot.shape = Slot.Shape.ABSENT;
    } else {
      slot.setText(parser.getText());
    }
    return member;
  }

  private void structure(Member member, @Nullable Slot slot, JsonParser parser) throws IOException {
    boolean isArray = parser.hasToken(JsonToken.START_ARRAY);
    if (isArray && (slot != null || member.inner != null)) {
      List<String> elements = array(member.inner, slot != null, parser);
      if (slot != null) {
        slot.elements = elements;
      }
    } else if (member.inner != null) {
      object(member.inner, parser);
    } else {
      parser.skipChildren();
    }
    if (slot != null) {
      slot.shape = isArray ? Slot.Shape.ARRAY : Slot.Shape.OBJECT;
    }
  }

  /** A path names an element by its index. */
  private List<String> array(@Nullable Scope inner, boolean collects, JsonParser parser)
      throws IOException {
    List<String> elements = new ArrayList<>();
    for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
      if (index == MOST_ELEMENTS) {
        throw new StreamConstraintsException("too many elements");
      }
      JsonToken token = parser.currentToken();
      if (collects && token.isScalarValue() && token != JsonToken.VALUE_NULL) {
        elements.add(parser.getText());
      }
      if (inner != null) {
        value(member(inner, Integer.toString(index)), inner, token, parser);
      } else {
        parser.skipChildren();
      }
    }
    return elements;
  }

  private @Nullable Member after(Member previous, Scope scope, JsonParser parser)
      throws IOException {
    Member guess = previous.follower;
    if (guess != null ? parser.nextFieldName(guess.name) : parser.nextToken() == null) {
      return guess;
    } else if (!parser.hasToken(JsonToken.FIELD_NAME)) {
      return null;
    }
    Member member = member(scope, parser.currentName());
    previous.follower = scope.members.containsKey(parser.currentName()) ? member : null;
    return member;
  }

  private Member member(Scope scope, String name) {
    Member member = scope.members.get(name);
    if (member == null) {
      String full = scope.prefix + name;
      int path = vocabulary.indexOf(full);
      member =
          new Member(
              name,
              path,
              path != NO_PATH && vocabulary.paths().get(path).equals(full),
              vocabulary.leadsInto(full) ? new Scope(full + ".") : null);
      if (remembers(name)) {
        scope.members.put(name, member);
      }
    }
    return member;
  }

  private boolean remembers(String name) {
    boolean fits =
        namesRemembered < MOST_NAMES_REMEMBERED && name.length() <= LONGEST_NAME_REMEMBERED;
    namesRemembered += fits ? 1 : 0;
    return fits;
  }

  private Kind kind(char[] text, int from, int length) {
    int to = from + length;
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + text[i];
    }
    Kind known = recentKinds[hash & (RECENT_KINDS - 1)];
    if (known == null || !Arrays.equals(text, from, to, known.letters, 0, known.letters.length)) {
      String name = new String(text, from, length);
      known = kinds.get(name);
      if (known == null && !remembers(name)) {
        return new Kind(name);
      }
      known = kinds.computeIfAbsent(name, Kind::new);
      recentKinds[hash & (RECENT_KINDS - 1)] = known;
    }
    return known;
  }
}
