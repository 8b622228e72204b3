package org.atx.dsl.syntax;

/** The sizes past which a spec is refused, so that no spec can exhaust the stack or the heap. */
public final class Limits {
  /** Bytes in one file. */
  public static final int FILE_BYTES = 8 << 20;

  /** Brackets and prefix operators around one place in the source. */
  public static final int NESTING = 100;

  /** Levels of a word or a derived transducer, with the declarations that it uses written out. */
  public static final int EXPANDED_DEPTH = 400;

  /** The count in {@code P{n}} and {@code P{m,n}}. */
  public static final int REPEAT_COUNT = 1000;

  /** Letters and operators in one pattern or output, with words and repeats written out. */
  public static final int EXPANDED_SIZE = 100_000;

  /** Letters and operators that writing out words and templates may add to one file. */
  public static final int EXPANDED_FILE_SIZE = 5_000_000;

  /** Digits in a number. */
  public static final int DIGITS = 1000;

  /** Repeat signs in a row, as in {@code P{2}+?}. */
  public static final int QUANTIFIERS = 4;

  /** Tokens of C in one pattern. */
  public static final int C_TOKENS = 400;

  /** Members that one {@code from} tests. */
  public static final int MEMBER_TESTS = 100;

  /** Letters in the path of a member. */
  public static final int PATH_LETTERS = 1000;

  private Limits() {}
}
