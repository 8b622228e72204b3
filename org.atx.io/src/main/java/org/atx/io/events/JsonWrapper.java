package org.atx.io.events;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.atx.core.term.Syntax;

/** The objects around an array of records, as in <code>{"Records": [...]}</code>. */
final class JsonWrapper {
  private static final int MOST_LETTERS_LOOKED_AT = 1 << 20;
  private static final int DEEPEST_ARRAY = 3;

  /**
   * The first array of objects in the first object of an input.
   *
   * @param isAll whether the object has nothing else, as far as it was looked at
   */
  record Candidate(String path, boolean isAll) {
    String hint() {
      return "; if the records are in the array %s, say --records %s"
          .formatted(Syntax.quote(path), path);
    }
  }

  private final String path;
  private final boolean isGuessed;
  private final Vocabulary vocabulary;

  /** For each object that is open around the array, its path with a dot. */
  private final Deque<String> prefixes = new ArrayDeque<>();

  private int openArrays;
  private boolean found;

  JsonWrapper(String path, boolean isGuessed, Vocabulary vocabulary) {
    this.path = path;
    this.isGuessed = isGuessed;
    this.vocabulary = vocabulary;
  }

  /** Looks at the start of an input. An object with a member that the spec reads is a record. */
  static Optional<Candidate> find(JsonParser parser, Vocabulary vocabulary) throws IOException {
    Optional<String> array = Optional.empty();
    int members = 0;
    try {
      boolean inObject = parser.nextToken() == JsonToken.START_OBJECT;
      while (inObject && parser.currentLocation().getCharOffset() < MOST_LETTERS_LOOKED_AT) {
        boolean opensArray = parser.hasToken(JsonToken.START_ARRAY);
        JsonToken token = parser.nextToken();
        int depth = parser.getParsingContext().getNestingDepth();
        if (token == JsonToken.FIELD_NAME && depth == 1) {
          members++;
          if (reads(vocabulary, parser.currentName())) {
            return Optional.empty();
          }
        } else if (opensArray
            && array.isEmpty()
            && token == JsonToken.END_ARRAY
            && depth == 1
            && members == 1) {
          array = Optional.of(parser.currentName());
        } else if (opensArray
            && array.isEmpty()
            && token == JsonToken.START_OBJECT
            && depth <= DEEPEST_ARRAY + 2) {
          array = Optional.of(pathOfArray(parser));
          members += depth > 3 ? 1 : 0;
        }
        inObject = depth > 0;
      }
    } catch (JsonProcessingException leftToTheReader) {
      // What has been seen so far decides.
    }
    boolean isAll = members == 1;
    return array.map(path -> new Candidate(path, isAll));
  }

  private static String pathOfArray(JsonParser parser) {
    Deque<String> names = new ArrayDeque<>();
    for (var context = parser.getParsingContext(); context != null; context = context.getParent()) {
      if (context.getCurrentName() != null) {
        names.push(context.getCurrentName());
      }
    }
    return String.join(".", names);
  }

  private static boolean reads(Vocabulary vocabulary, String member) {
    return vocabulary.indexOf(member) >= 0 || vocabulary.leadsInto(member);
  }

  /** Takes the next token outside of records, and tells whether a record begins with it. */
  boolean beginsRecord(JsonParser parser, long line) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
      openArrays += openArrays == 0 ? 0 : token == JsonToken.START_ARRAY ? 1 : -1;
    } else if (openArrays > 0 || token.isScalarValue()) {
      return true;
    } else if (token == JsonToken.START_OBJECT) {
      prefixes.push("");
      found = false;
    } else if (token == JsonToken.FIELD_NAME) {
      member(prefixes.element() + parser.currentName(), parser, line);
    } else {
      prefixes.pop();
      if (prefixes.isEmpty() && !found) {
        throw misfit(line, "has no array " + Syntax.quote(path));
      }
    }
    return false;
  }

  private void member(String name, JsonParser parser, long line) throws IOException {
    JsonToken token = parser.nextToken();
    String wanted = Vocabulary.fold(path);
    if (token == JsonToken.START_ARRAY && wanted.equals(Vocabulary.fold(name))) {
      openArrays = 1;
      found = true;
    } else if (token == JsonToken.START_OBJECT && wanted.startsWith(Vocabulary.fold(name) + ".")) {
      prefixes.push(name + ".");
    } else {
      parser.skipChildren();
      if (isGuessed && found && reads(vocabulary, name)) {
        throw misfit(line, "has the member " + Syntax.quote(name) + " beside its records");
      }
    }
  }

  private BadRecord misfit(long line, String cause) {
    return new BadRecord(
        line,
        "the object "
            + cause
            + (isGuessed ? "; with --records '', each object is a record, whatever it holds" : ""));
  }
}
