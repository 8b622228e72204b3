package org.atx.cli.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** A buffered UTF-8 writer for one thread. The JDK's take a lock for each letter. */
public final class TextSink extends Writer {
  private final Writer encoder;
  private final char[] buffer = new char[1 << 13];
  private int length;

  public TextSink(OutputStream out) {
    encoder = new OutputStreamWriter(out, StandardCharsets.UTF_8);
  }

  @Override
  public void write(int unit) throws IOException {
    if (length == buffer.length) {
      drain();
    }
    buffer[length++] = (char) unit;
  }

  @Override
  public void write(char[] units, int offset, int count) throws IOException {
    if (count > buffer.length - length) {
      drain();
      encoder.write(units, offset, count);
    } else {
      System.arraycopy(units, offset, buffer, length, count);
      length += count;
    }
  }

  private void drain() throws IOException {
    int count = length;
    length = 0;
    encoder.write(buffer, 0, count);
  }

  @Override
  public void flush() throws IOException {
    drain();
    encoder.flush();
  }

  /** Flushes. The stream stays open, as it belongs to the caller. */
  @Override
  public void close() throws IOException {
    flush();
  }
}
