package org.atx.analysis.c;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.atx.analysis.graph.Platform;
import org.atx.analysis.graph.ProgramException;
import org.atx.core.LimitExceededException;

/**
 * Runs a C compiler that takes gcc's options, to resolve includes and macros.
 *
 * @param command the compiler and its options
 */
public record Preprocessor(List<String> command) {
  public Preprocessor {
    command = List.copyOf(command);
  }

  /** The compiler that the variable {@code CC} names, or else {@code cc}. */
  public static Preprocessor system() {
    String named = System.getenv().getOrDefault("CC", "").strip();
    return new Preprocessor(named.isEmpty() ? List.of("cc") : List.of(named.split("\\s+")));
  }

  /** This with more options, such as {@code -DNDEBUG}. */
  public Preprocessor with(List<String> options) {
    return new Preprocessor(Stream.concat(command.stream(), options.stream()).toList());
  }

  String preprocess(Path file) {
    return decode(run("-E", file));
  }

  /** Throws the compiler's own message if it finds the program wrong. */
  void requireAccepted(Path file) {
    run("-fsyntax-only", file);
  }

  /** The machine that it compiles for, as its predefined macros tell. */
  Platform platform() {
    Map<String, String> macros = new HashMap<>();
    decode(with(List.of("-dM")).run("-E", "-", "its predefined macros"))
        .lines()
        .map(line -> line.split(" ", 3))
        .filter(words -> words.length == 3)
        .forEach(words -> macros.put(words[1], words[2]));
    if (!"4".equals(macros.get("__SIZEOF_INT__"))) {
      throw new LimitExceededException("an int of this machine does not have 4 bytes");
    }
    Function<String, Integer> size =
        type -> Integer.parseInt(macros.getOrDefault("__SIZEOF_" + type + "__", "8"));
    return new Platform(
        size.apply("LONG"),
        size.apply("POINTER"),
        size.apply("LONG_DOUBLE"),
        macros.containsKey("__i386__") && !macros.containsKey("_WIN32") ? 4 : 16,
        !macros.containsKey("__CHAR_UNSIGNED__"),
        !"__ORDER_BIG_ENDIAN__".equals(macros.get("__BYTE_ORDER__")));
  }

  private byte[] run(String mode, Path file) {
    return run(
        mode, file.toString().matches("[-@].*") ? "./" + file : file.toString(), file.toString());
  }

  private byte[] run(String mode, String name, String file) {
    try {
      Process process =
          new ProcessBuilder(with(List.of(mode, "-w", "-x", "c", name)).command).start();
      process.getOutputStream().close();
      CompletableFuture<byte[]> errors =
          CompletableFuture.supplyAsync(
              () -> all(process.getErrorStream()), job -> new Thread(job).start());
      byte[] output = all(process.getInputStream());
      if (process.waitFor() != 0) {
        throw new ProgramException(
            "%s does not accept %s:\n%s"
                .formatted(
                    command.get(0),
                    file,
                    new String(errors.join(), StandardCharsets.UTF_8).strip()));
      }
      return output;
    } catch (IOException e) {
      throw new ProgramException(
          "cannot run '%s' to preprocess %s; install a C compiler, or name one in CC"
              .formatted(command.get(0), file));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private static byte[] all(InputStream stream) {
    try (stream) {
      return stream.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Comments are gone, so a byte that is not UTF-8 is in a literal, where an escape means the same.
   */
  private static String decode(byte[] bytes) {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(4 * bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put("\\" + Integer.toOctalString(Byte.toUnsignedInt(in.get())));
    }
    return out.flip().toString();
  }
}
