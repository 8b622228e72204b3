package org.atx.benchmarks;

import com.google.common.net.PercentEscaper;
import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import com.ibm.icu.text.Transliterator;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.ahocorasick.trie.PayloadTrie;
import org.apache.lucene.analysis.charfilter.MappingCharFilter;
import org.apache.lucene.analysis.charfilter.NormalizeCharMap;
import org.atx.dsl.Spec;

/**
 * Times generated classes for a transliteration, a large table and URLs against peers, by turns.
 */
public final class TextJobRatios {
  private static final Path FOLDER = Path.of("benchmarks/target/jobs");
  private static final int WARM_UP_ROUNDS = 100;
  private static final int ROUNDS = 51;
  private static final int PHRASES = 50_000;
  private static final int TEXT_LENGTH = 300_000;

  /** What examples/greek.atx does. The rules of its two tables take the place of each %s. */
  private static final String GREEK_RULES =
      """
      %s
      :: [[:Greek:]&[:Lu:]] Lower;
      [αεη] { υ } [θκξπστφχψς[:^L:]$] > F;
      [αεη] { υ > V;
      :: Null;
      F > f; V > v;
      ου > ou;
      γ } [γξχ] > n;
      [[:^L:]$] { μπ > b;
      %s
      """;

  private TextJobRatios() {}

  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Files.createDirectories(FOLDER);
    transliteration();
    phrases();
    UnaryOperator<String> encode = generated(Spec.library("atx:url"), "EncodeUrl");
    UnaryOperator<String> guava = new PercentEscaper("-._~", false)::escape;
    compare(
        "EncodeUrl / Guava, ASCII",
        text("search", "q=fish&chips", "a/b", "index.html"),
        encode,
        guava);
    compare("EncodeUrl / Guava, Chinese", text("你好", "世界和平", "a/b"), encode, guava);
    compare("EncodeUrl / Guava, Greek", text("καλή", "μέρα", "a/b"), encode, guava);
  }

  private static void transliteration() throws IOException, ReflectiveOperationException {
    Transliterator icu =
        Transliterator.createFromRules(
            "Greek",
            GREEK_RULES.formatted(icuRules("greek-accents.tsv"), icuRules("greek-letters.tsv")),
            Transliterator.FORWARD);
    UnaryOperator<String> own = generated(Spec.load(Path.of("examples/greek.atx")), "Romanize");
    // ICU edits its text in place, which is quadratic on a long one, so both get lines.
    List<String> lines = text("Ευχαριστώ", "αύριο", "μπύρα", "άγγελος", "λάμπα", "του", "και");
    compare("Romanize / ICU", lines, own, icu::transliterate);
  }

  private static String icuRules(String table) throws IOException {
    return Files.readString(Path.of("examples", table)).replace("\t", " > ").replace("\n", ";");
  }

  private static void phrases() throws IOException, ReflectiveOperationException {
    Random random = new Random(1);
    Map<String, String> table = new TreeMap<>();
    while (table.size() < PHRASES) {
      table.put(word(random) + " " + word(random), "<" + table.size() + ">");
    }
    Files.writeString(
        FOLDER.resolve("phrases.tsv"),
        table.entrySet().stream()
            .map(entry -> entry.getKey() + "\t" + entry.getValue() + "\n")
            .collect(Collectors.joining()));
    Path spec =
        Files.writeString(
            FOLDER.resolve("phrases.atx"),
            "transducer Phrases : text -> text { accepting state scan { take table(\"phrases.tsv\", $tag) emit $tag else emit it } }");
    UnaryOperator<String> own = generated(Spec.load(spec), "Phrases");
    String[] words = table.keySet().toArray(String[]::new);
    Arrays.setAll(words, i -> i % 5 == 0 ? words[i] : word(random));
    List<String> lines = text(words);
    NormalizeCharMap.Builder mappings = new NormalizeCharMap.Builder();
    table.forEach(mappings::add);
    NormalizeCharMap map = mappings.build();
    compare("Phrases / Lucene", lines, own, line -> lucene(map, line));
    AhoCorasickDoubleArrayTrie<String> trie = new AhoCorasickDoubleArrayTrie<>();
    trie.build(table);
    compare(
        "Phrases / double-array Aho-Corasick",
        lines,
        own,
        line -> leftmostLongest(line, hit -> trie.parseText(line, hit)));
    PayloadTrie.PayloadTrieBuilder<String> keywords = PayloadTrie.builder();
    table.forEach(keywords::addKeyword);
    PayloadTrie<String> linked = keywords.build();
    compare(
        "Phrases / org.ahocorasick",
        lines,
        own,
        line ->
            leftmostLongest(
                line,
                hit ->
                    linked
                        .parseText(line)
                        .forEach(
                            found ->
                                hit.hit(
                                    found.getStart(), found.getEnd() + 1, found.getPayload()))));
  }

  private static String lucene(NormalizeCharMap map, String line) {
    StringWriter out = new StringWriter();
    try (Reader in = new MappingCharFilter(map, new StringReader(line))) {
      char[] buffer = new char[256];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        out.write(buffer, 0, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private static String leftmostLongest(
      String line, Consumer<AhoCorasickDoubleArrayTrie.IHit<String>> search) {
    int[] ends = new int[line.length()];
    String[] values = new String[line.length()];
    // Hits come in the order of their ends, so the longest at each start comes last.
    AhoCorasickDoubleArrayTrie.IHit<String> note =
        (start, end, value) -> {
          ends[start] = end;
          values[start] = value;
        };
    search.accept(note);
    StringBuilder out = new StringBuilder(line.length());
    int copied = 0;
    for (int at = 0; at < line.length(); at = Math.max(at + 1, ends[at])) {
      if (ends[at] > 0) {
        out.append(line, copied, at).append(values[at]);
        copied = ends[at];
      }
    }
    return out.append(line, copied, line.length()).toString();
  }

  private static String word(Random random) {
    return random
        .ints(3 + random.nextInt(6), 'a', 'z' + 1)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  /** Lines of about a hundred letters, made of some words. */
  private static List<String> text(String... words) {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder();
    for (int count = 1; text.length() < TEXT_LENGTH; count++) {
      text.append(words[random.nextInt(words.length)]).append(count % 14 == 0 ? '\n' : ' ');
    }
    return text.toString().lines().toList();
  }

  private static UnaryOperator<String> generated(Spec spec, String name)
      throws IOException, ReflectiveOperationException {
    Path source =
        Files.writeString(
            FOLDER.resolve(name + ".java"), spec.generateJava("").get(name + ".java"));
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString())
        != 0) {
      throw new IllegalStateException(source + " does not compile");
    }
    Method transform =
        new URLClassLoader(new URL[] {FOLDER.toUri().toURL()})
            .loadClass(name)
            .getMethod("transform", CharSequence.class);
    return text -> {
      try {
        return (String) transform.invoke(null, text);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    };
  }

  private static void compare(
      String job, List<String> lines, UnaryOperator<String> own, UnaryOperator<String> peer) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long[] ours = new long[ROUNDS];
    long[] theirs = new long[ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      long start = clock.getCurrentThreadCpuTime();
      List<String> result = lines.stream().map(own).toList();
      long middle = clock.getCurrentThreadCpuTime();
      List<String> expected = lines.stream().map(peer).toList();
      ours[Math.max(0, round)] = middle - start;
      theirs[Math.max(0, round)] = clock.getCurrentThreadCpuTime() - middle;
      if (!result.equals(expected)) {
        throw new IllegalStateException(job + ": the outputs differ");
      }
    }
    Arrays.sort(ours);
    Arrays.sort(theirs);
    double time = ours[ROUNDS / 2] / 1e6;
    double peerTime = theirs[ROUNDS / 2] / 1e6;
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f times as fast; %.1f ms, %.1f ms%n",
        job,
        peerTime / time,
        time,
        peerTime);
  }
}
