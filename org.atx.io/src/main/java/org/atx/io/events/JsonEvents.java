package org.atx.io.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.base.ParserBase;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.util.Optional;
import org.atx.core.LimitExceededException;
import org.atx.core.term.Letter;
import org.atx.io.stream.CodePoints;
import org.atx.io.stream.LetterReader;
import org.atx.io.stream.UserException;
import org.jspecify.annotations.Nullable;

/** Reads JSON objects, one after the other or in arrays. */
final class JsonEvents implements LetterReader {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final CodePoints source;

  /** With this, each line is parsed on its own, so that a broken one takes no other with it. */
  private final boolean byLine;

  private final JsonRecords records;
  private JsonParser parser;
  private long firstLine;

  private long line;

  JsonEvents(CodePoints source, Vocabulary vocabulary, Cells cells, boolean byLine)
      throws IOException {
    this.source = source;
    this.byLine = byLine;
    this.records = new JsonRecords(vocabulary, cells);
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
    return records.read(parser, line);
  }
}
