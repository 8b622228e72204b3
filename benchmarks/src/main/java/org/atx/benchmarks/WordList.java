package org.atx.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.atx.core.Budget;
import org.atx.core.domain.Domains;
import org.atx.core.run.Runner;
import org.atx.core.transducer.StateBuilder;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.TransducerBuilder;
import org.atx.core.transform.Operations;
import org.atx.core.word.Word;
import org.atx.core.word.Words;

/** Debian's wamerican, and tries of its words. */
public final class WordList {
  private static final Path FILE = Path.of("/usr/share/dict/american-english");

  private WordList() {}

  static List<String> words() {
    try {
      return Files.readAllLines(FILE);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + FILE + "; install the package wamerican", e);
    }
  }

  /** The trie of as many of the first words as it takes to have so many states, or of all. */
  static Transducer<Word> trie(List<String> words, int states) {
    TransducerBuilder<Word, Word> builder =
        Transducer.builder("Words", Domains.textInput(), Domains.textOutput());
    StateBuilder<Word, Word> root = builder.state("q0");
    Map<String, StateBuilder<Word, Word>> prefixes = new HashMap<>(Map.of("", root));
    for (int i = 0; i < words.size() && prefixes.size() < states; i++) {
      StateBuilder<Word, Word> state = root;
      StringBuilder prefix = new StringBuilder();
      for (int letter : words.get(i).codePoints().toArray()) {
        StateBuilder<Word, Word> next = prefixes.get(prefix.appendCodePoint(letter).toString());
        if (next == null) {
          next = builder.state("q" + prefixes.size());
          prefixes.put(prefix.toString(), next);
          state.on(Words.text(Character.toString(letter))).to(next);
        }
        state = next;
      }
      state.accepting();
    }
    return builder.build();
  }

  /** Prints the sizes of the trie and of its reduction. */
  public static void main(String[] arguments) {
    List<String> words = words();
    Transducer<Word> trie = trie(words, Integer.MAX_VALUE);
    Transducer<Word> reduced = Operations.reduce(trie, Budget.standard());
    Runner<Word> runner = Runner.of(reduced);
    System.out.println("words: " + words.size());
    System.out.println("states of the trie: " + trie.states().size());
    System.out.println("states after reduce: " + reduced.states().size());
    System.out.println(
        "letters on its transitions: "
            + reduced.transitions().stream()
                .mapToInt(each -> each.trigger().codePoints().orElseThrow().size())
                .sum());
    System.out.println(
        "words that it accepts: "
            + words.stream().filter(word -> runner.run(word).isAccepted()).count());
  }
}
