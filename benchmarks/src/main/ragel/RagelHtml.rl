package org.atx.benchmarks;

public final class RagelHtml extends Splicer {
  %%{
    machine escape;
    alphtype char;
    escaped = '&' @{ replace(text, p, "&amp;"); }
            | '<' @{ replace(text, p, "&lt;"); }
            | '>' @{ replace(text, p, "&gt;"); }
            | '"' @{ replace(text, p, "&#34;"); }
            | "'" @{ replace(text, p, "&#39;"); };
    main := (escaped | [^&<>"'])*;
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
