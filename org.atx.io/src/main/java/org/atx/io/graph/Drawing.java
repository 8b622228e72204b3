package org.atx.io.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.atx.core.tooling.EncodingMark;
import org.atx.io.stream.UserException;

/**
 * A graph as its file has it, before its labels are read. Without a start, the first edge has it.
 */
public record Drawing(List<Arrow> arrows, Optional<String> start) {
  /** An edge, and the line that has it. */
  public record Arrow(String from, String to, String label, int line) {}

  /** Reads JSON if the file's name says so, and DOT otherwise. */
  public static Drawing read(Path file) throws IOException {
    String name = file.toString();
    return name.matches("(?is).*\\.json")
        ? JsonGraphReader.read(text(file), name)
        : DotReader.read(text(file), name);
  }

  private static String text(Path file) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      EncodingMark encoding = EncodingMark.detect(bytes);
      return encoding
          .charset()
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, encoding.length(), bytes.length - encoding.length()))
          .toString();
    } catch (CharacterCodingException e) {
      throw new UserException("cannot read " + file + ": it is not in UTF-8 or UTF-16");
    } catch (IOException e) {
      throw UserException.cannot("read", file.toString(), e);
    }
  }
}
