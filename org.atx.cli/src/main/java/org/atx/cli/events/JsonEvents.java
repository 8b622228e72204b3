package org.atx.cli.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.base.ParserBase;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.atx.cli.io.CodePoints;
import org.atx.cli.io.LetterReader;
import org.atx.cli.io.UserException;
import org.atx.core.LimitExceededException;
import org.atx.core.term.EventType;
import org.atx.core.term.Letter;
import org.atx.core.term.Term;
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects, one after the other or in arrays. Members that no event has are passed over.
 */
final class JsonEvents implements LetterReader {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final int MOST_NAMES_REMEMBERED = 10_000;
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

  /** A member's name. Objects repeat their order, and a name that is expected is quick to parse. */
  private static final class Member {
    private final SerializedString name;
    private final int slot;
    private Member follower = this;

    Member(String name, int slot) {
      this.name = new SerializedString(name);
      this.slot = slot;
    }
  }

  private final CodePoints source;
  private final Vocabulary vocabulary;
  private final Cells cells;

  /** With this, each line is parsed on its own, so that a broken one takes no other with it. */
  private final boolean byLine;

  private final List<String> slotNames = new ArrayList<>();
  private final Map<String, Member> members = new HashMap<>();
  private final Map<String, int[]> slotsOfEvent = new HashMap<>();
  private final Slot[] slots;

  private final Member opening = new Member("", NO_SLOT);
  private final Spellings eventNames = new Spellings();

  private JsonParser parser;
  private long firstLine;
  private long record;
  private long line;

  JsonEvents(CodePoints source, Vocabulary vocabulary, Cells cells, boolean byLine)
      throws IOException {
    this.source = source;
    this.vocabulary = vocabulary;
    this.cells = cells;
    this.byLine = byLine;
    slotNames.add(vocabulary.eventField);
    for (EventType type : vocabulary.types()) {
      type.fields().stream()
          .map(EventType.Field::name)
          .filter(name -> !slotNames.contains(name))
          .forEach(slotNames::add);
      slotsOfEvent.put(
          type.name(),
          type.fields().stream().mapToInt(field -> slotNames.indexOf(field.name())).toArray());
    }
    slots = Stream.generate(Slot::new).limit(slotNames.size()).toArray(Slot[]::new);
    parser = byLine ? FACTORY.createParser("") : FACTORY.createParser(source.reader());
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public @Nullable Letter next() throws IOException {
    try {
      while (true) {
        JsonToken token = parser.nextToken();
        if (token == null && !nextLine()) {
          return null;
        } else if (token != null
            && !(token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY)) {
          Letter letter = readRecord(token);
          if (letter != null) {
            return letter;
          }
        }
      }
    } catch (StreamConstraintsException e) {
      throw new LimitExceededException(
          "%s:%d: a JSON value is too long or too deeply nested".formatted(source.name(), line));
    } catch (JsonProcessingException e) {
      long at = firstLine + parser.currentLocation().getLineNr();
      String cause =
          "this is not JSON: "
              + (e instanceof JsonEOFException
                  ? "it ends too early"
                  : e.getOriginalMessage()
                      .replaceFirst(
                          "(?s)( \\((for|start marker|not recognized|JSON )|: enable |: maybe ).*",
                          ""));
      if (!byLine) {
        throw new UserException("%s:%d: %s".formatted(source.name(), at, cause));
      }
      parser = FACTORY.createParser("");
      throw new BadRecord(at, cause);
    }
  }

  private boolean nextLine() throws IOException {
    firstLine = source.line() - 1;
    Optional<String> text = byLine ? source.readLine() : Optional.empty();
    parser.close();
    parser = FACTORY.createParser(text.orElse(""));
    return text.isPresent();
  }

  private @Nullable Letter readRecord(JsonToken first) throws IOException {
    line = firstLine + ((ParserBase) parser).getTokenLineNr();
    if (first != JsonToken.START_OBJECT) {
      throw new BadRecord(
          line, "expected an object, but found " + BadRecord.quote(parser.getText()));
    }
    record++;
    for (Member member = after(opening); member != null; member = after(member)) {
      JsonToken token = parser.nextToken();
      if (member.slot != NO_SLOT) {
        fill(member.slot, token);
      }
      parser.skipChildren();
    }
    Slot name = slots[NAME_SLOT];
    if (name.record != record || name.token != JsonToken.VALUE_STRING || name.repeated) {
      throw new BadRecord(
          line,
          "the object does not have one string '%s' that names its event; --event-field chooses another member"
              .formatted(vocabulary.eventField));
    }
    EventType type = vocabulary.typeOrSkip(name.text);
    if (type == null) {
      return null;
    }
    return Letter.of(type, values(type, Objects.requireNonNull(slotsOfEvent.get(type.name()))));
  }

  private List<Term> values(EventType type, int[] indices) {
    // Most events are small, and an array on the way would cost as much as their parsing.
    if (indices.length == 1) {
      return List.of(value(type, 0, slots[indices[0]]));
    } else if (indices.length == 2) {
      return List.of(value(type, 0, slots[indices[0]]), value(type, 1, slots[indices[1]]));
    }
    Term[] values = new Term[indices.length];
    Arrays.setAll(values, field -> value(type, field, slots[indices[field]]));
    return List.of(values);
  }

  private @Nullable Member after(Member previous) throws IOException {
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
    Member member = new Member(name, slot);
    if (members.size() == MOST_NAMES_REMEMBERED) {
      members.values().forEach(each -> each.follower = each);
      members.clear();
    }
    members.put(name, member);
    return member;
  }

  private void fill(int index, JsonToken token) throws IOException {
    Slot slot = slots[index];
    slot.repeated = slot.record == record;
    slot.record = record;
    slot.token = token;
    // Eighteen digits always fit, and need no string.
    boolean small = token == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 18;
    slot.number = small ? parser.getLongValue() : 0;
    if (index == NAME_SLOT && token == JsonToken.VALUE_STRING) {
      slot.text =
          eventNames.of(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
    } else {
      slot.text = small ? "" : parser.getText();
    }
  }

  private Value value(EventType type, int field, Slot slot) {
    if (slot.record != record || slot.token == JsonToken.VALUE_NULL) {
      throw BadRecord.inField(line, type, field, "it has no value");
    } else if (slot.repeated || slot.token.isStructStart()) {
      throw BadRecord.inField(
          line,
          type,
          field,
          slot.repeated ? "it is given twice" : "it is an object or an array, not one value");
    }
    Type wanted = type.fields().get(field).type();
    if (slot.token == JsonToken.VALUE_NUMBER_INT && slot.text.isEmpty()) {
      return wanted == Type.INT
          ? Value.of(slot.number)
          : cells.value(type, field, Long.toString(slot.number), line);
    }
    return cells.value(type, field, slot.text, line);
  }
}
