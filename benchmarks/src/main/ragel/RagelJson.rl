package org.atx.benchmarks;

public final class RagelJson extends Splicer {
  %%{
    machine escape;
    alphtype char;
    escaped = '"' @{ replace(text, p, "\\\""); }
            | '\\' @{ replace(text, p, "\\\\"); }
            | (0..31) @{ replace(text, p, HandWritten.jsonControl(data[p])); };
    main := (escaped | (any - (["\\] | 0..31)))*;
  }%%
  %% write data;

  @Override
  void scan(String text) {
    char[] data = text.toCharArray();
    int p = 0;
    int pe = data.length;
    int cs;
    %% write init;
    %% write exec;
  }
}
