package org.atx.cli.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.base.ParserBase;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.util.ArrayList;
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
import org.atx.core.term.Type;
import org.atx.core.term.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects, one after the other or in arrays. Members that no event has are passed over.
 */
final class JsonEvents implements LetterReader {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final int MOST_NAMES_REMEMBERED = 10_000;
  private static final int RECENT_NAMES = 256;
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

  private final CodePoints source;
  private final Vocabulary vocabulary;
  private final Cells cells;

  /** With this, each line is parsed on its own, so that a broken one takes no other with it. */
  private final boolean byLine;

  private final List<String> slotNames = new ArrayList<>();
  private final Map<String, Integer> slotOfMember = new HashMap<>();
  private final Map<String, int[]> slotsOfEvent = new HashMap<>();
  private final Slot[] slots;

  // The same few names come in every object, and this finds them faster than a map.
  private final String[] recentNames = new String[RECENT_NAMES];
  private final int[] recentSlots = new int[RECENT_NAMES];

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
    for (String member = parser.nextFieldName(); member != null; member = parser.nextFieldName()) {
      JsonToken token = parser.nextToken();
      int recent = member.hashCode() & (RECENT_NAMES - 1);
      if (!member.equals(recentNames[recent])) {
        recentNames[recent] = member;
        recentSlots[recent] = slotOf(member);
      }
      int index = recentSlots[recent];
      if (index != NO_SLOT) {
        fill(slots[index], token);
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
    int[] indices = Objects.requireNonNull(slotsOfEvent.get(type.name()));
    Value[] values = new Value[indices.length];
    for (int field = 0; field < values.length; field++) {
      values[field] = value(type, field, slots[indices[field]]);
    }
    return type.with(values);
  }

  private void fill(Slot slot, JsonToken token) throws IOException {
    slot.repeated = slot.record == record;
    slot.record = record;
    slot.token = token;
    // Eighteen digits always fit, and need no string.
    boolean small = token == JsonToken.VALUE_NUMBER_INT && parser.getTextLength() <= 18;
    slot.number = small ? parser.getLongValue() : 0;
    slot.text = small ? "" : parser.getText();
  }

  private int slotOf(String member) {
    Integer known = slotOfMember.get(member);
    if (known != null) {
      return known;
    }
    int index =
        slotNames.contains(member)
            ? slotNames.indexOf(member)
            : slotNames.stream().map(Vocabulary::fold).toList().indexOf(Vocabulary.fold(member));
    if (slotOfMember.size() < MOST_NAMES_REMEMBERED) {
      slotOfMember.put(member, index);
    }
    return index;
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
