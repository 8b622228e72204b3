package org.atx.dsl.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.atx.dsl.SpecException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  private static final String MESSY =
      """

      // head
      import"a.atx"   event e( a:int,b : bool )


        /**
            * Doc.
            */
      @allow( epsilon-loop,unused )  transducer T( $p ):text->text{

      start->q   // first
      state q{on"a"{2, 3}*|not( [b] )as $x emit hex( it,4 ) eps->r
           // last
      }
      state r { on e(a : - 1) where -$x*2>=1&&!($y-1==0) }
      state s {
      }
      state t {
      take "a"
      | "b" /* or */ emit "c" }}
      transducer M=widenInputs( T("a"),top,{ q,r },q->r )
      // tail""";

  private static final String TIDY =
      """
      // head
      import "a.atx"
      event e(a: int, b: bool)

      /**
       * Doc.
       */
      @allow(epsilon-loop, unused)
      transducer T($p) : text -> text {
        start -> q // first
        state q {
          on "a"{2,3}* | not ([b]) as $x emit hex(it, 4)
          eps -> r
          // last
        }
        state r { on e(a: -1) where -$x * 2 >= 1 && !($y - 1 == 0) }
        state s {}
        state t {
          take "a"
              | "b" /* or */ emit "c"
        }
      }
      transducer M = widenInputs(T("a"), top, {q, r}, q -> r)
      // tail
      """;

  private static String format(String text) {
    return Specs.parse(text).formatted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void laysOutAFileAndKeepsItsLineEnds(String lineEnd) {
    assertThat(format(MESSY.replace("\n", lineEnd))).isEqualTo(TIDY.replace("\n", lineEnd));
  }

  @Test
  void changesOnlyWhiteSpaceAndIsIdempotentWhereverCommentsStand() {
    Random random = new Random(1);
    List<String> fillers =
        List.of("\n", "\n\n\n", " /* c */ ", " // c\n", "\n// c\n", "\n/* c\n d */ ", "  ");
    String bare = TIDY.replaceAll("//.*|(?s:/\\*.*?\\*/)", "");
    for (int i = 0; i < 300; i++) {
      String text =
          Pattern.compile("\\s+")
              .matcher(bare)
              .replaceAll(
                  gap ->
                      random.nextInt(4) == 0 ? fillers.get(random.nextInt(fillers.size())) : " ");
      String once = format(text);
      assertThat(once.replaceAll("\\s", "")).isEqualTo(text.replaceAll("\\s", ""));
      assertThat(format(once)).isEqualTo(once);
    }
  }

  @Test
  void refusesAFileWithSyntaxErrors() {
    assertThatThrownBy(() -> format("word w = "))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining("expected a word");
  }
}
