package org.atx.io.events;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Makes an event of each JSON object. Members that no event has are passed over.
 *
 * <p>The objects of a log repeat their names and their order. So it guesses each member from the
 * one before, which the parser confirms faster than it reads a name, and makes no string for an
 * event's name that it has met.
 */
final class JsonRecords {
  private static final int MOST_NAMES_REMEMBERED = 10_000;
  private static final int RECENT_KINDS = 256;
  private static final int NO_SLOT = -1;
  private static final int NAME_SLOT = 0;

  /** The value of one member in the current object. */
  private static final class Slot {
    private long record = -1;
    private JsonToken token = JsonToken.VALUE_NULL;
    private String text = "";
    private long number;
    private boolean repeated;
  }

  /** A member's name, and the member that came after it last time. */
  private static final class Member {
    private final SerializedString name;
    private final int slot;
    private Member follower = this;

    Member(String name, int slot) {
      this.name = new SerializedString(name);
      this.slot = slot;
    }
  }

  /** One spelling of an event's name. */
  private final class Kind {
    private final String name;
    private final char[] letters;
    private final @Nullable EventType type;
    private final Slot[] fields;

    /** Stands for the member with this value, since the value decides what follows. */
    private final Member member = new Member("", NO_SLOT);

    Kind(String name) {
      this.name = name;
      this.letters = name.toCharArray();
      this.type = vocabulary.type(name);
      this.fields =
          Stream.ofNullable(type)
              .flatMap(declared -> declared.fields().stream())
              .map(field -> slots[slotNames.indexOf(field.name())])
              .toArray(Slot[]::new);
    }
  }

  private final Vocabulary vocabulary;
  private final Cells cells;
  private final List<String> slotNames;
  private final Slot[] slots;
  private final Map<String, Member> members = new HashMap<>();
  private final Member opening = new Member("", NO_SLOT);
  private final Map<String, Kind> kinds = new HashMap<>();
  private final @Nullable Kind[] recentKinds = new Kind[RECENT_KINDS];
  private long record;

  JsonRecords(Vocabulary vocabulary, Cells cells) {
    this.vocabulary = vocabulary;
    this.cells = cells;
    Stream<String> fields =
        vocabulary.types().stream()
            .flatMap(type -> type.fields().stream())
            .map(EventType.Field::name);
    slotNames = Stream.concat(Stream.of(vocabulary.eventField), fields).distinct().toList();
    slots = Stream.generate(Slot::new).limit(slotNames.size()).toArray(Slot[]::new);
  }

  /** Reads the object that the parser has just opened. Null if its event is not declared. */
  @Nullable Letter read(JsonParser parser, long line) throws IOException {
    record++;
    Kind kind = null;
    for (Member member = after(opening, parser); member != null; member = after(member, parser)) {
      JsonToken token = parser.nextToken();
      if (member.slot == NAME_SLOT && token == JsonToken.VALUE_STRING) {
        kind = kind(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
        note(slots[NAME_SLOT], token).text = kind.name;
        member = kind.member;
      } else if (member.slot != NO_SLOT) {
        fill(note(slots[member.slot], token), parser);
      }
      parser.skipChildren();
    }
    if (kind == null || slots[NAME_SLOT].repeated) {
      throw new BadRecord(
          line,
          "the object does not have one string '%s' that names its event; --event-field chooses another member"
              .formatted(vocabulary.eventField));
    }
    if (kind.type == null) {
      vocabulary.skip(kind.name);
      return null;
    }
    return Letter.of(kind.type, values(kind.type, kind.fields, line));
  }

  private @Nullable Member after(Member previous, JsonParser parser) throws IOException {
    if (!parser.nextFieldName(previous.follower.name)) {
      if (!parser.hasToken(JsonToken.FIELD_NAME)) {
        return null;
      }
      previous.follower = member(parser.currentName());
    }
    return previous.follower;
  }

  private Member member(String name) {
    Member known = members.get(name);
    if (known != null) {
      return known;
    }
    int slot =
        slotNames.contains(name)
            ? slotNames.indexOf(name)
            : slotNames.stream().map(Vocabulary::fold).toList().indexOf(Vocabulary.fold(name));
    if (members.size() == MOST_NAMES_REMEMBERED) {
      members.values().forEach(each -> each.follower = each);
      members.clear();
    }
    return members.computeIfAbsent(name, key -> new Member(name, slot));
  }

  private Kind kind(char[] text, int from, int length) {
    int to = from + length;
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + text[i];
    }
    Kind known = recentKinds[hash & (RECENT_KINDS - 1)];
    if (known == null || !Arrays.equals(text, from, to, known.letters, 0, known.letters.length)) {
      if (kinds.size() == MOST_NAMES_REMEMBERED) {
        kinds.clear();
      }
      known = kinds.computeIfAbsent(new String(text, from, length), Kind::new);
      recentKinds[hash & (RECENT_KINDS - 1)] = known;
    }
    return known;
  }

  private Slot note(Slot slot, JsonToken token) {
    slot.repeated = slot.record == record;
    slot.record = record;
    slot.token = token;
    return slot;
  }

  private static void fill(Slot slot, JsonParser parser) throws IOException {
    // Eighteen digits always fit, and need no string.
    boolean small = slot.token == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 18;
    slot.number = small ? parser.getLongValue() : 0;
    slot.text = small ? "" : parser.getText();
  }

  private List<Term> values(EventType type, Slot[] fields, long line) {
    // Most events are small, and spare the array and its copy.
    if (fields.length == 1) {
      return List.of(value(type, 0, fields[0], line));
    } else if (fields.length == 2) {
      return List.of(value(type, 0, fields[0], line), value(type, 1, fields[1], line));
    }
    Term[] values = new Term[fields.length];
    Arrays.setAll(values, field -> value(type, field, fields[field], line));
    return List.of(values);
  }

  private Value value(EventType type, int field, Slot slot, long line) {
    if (slot.record != record || slot.token == JsonToken.VALUE_NULL) {
      throw BadRecord.inField(line, type, field, "it has no value");
    } else if (slot.repeated || slot.token.isStructStart()) {
      throw BadRecord.inField(
          line,
          type,
          field,
          slot.repeated ? "it is given twice" : "it is an object or an array, not one value");
    } else if (slot.token == JsonToken.VALUE_NUMBER_INT && slot.text.isEmpty()) {
      return type.fields().get(field).type() == Type.INT
          ? Value.of(slot.number)
          : cells.value(type, field, Long.toString(slot.number), line);
    }
    return cells.value(type, field, slot.text, line);
  }
}
