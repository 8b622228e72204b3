package org.atx.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import net.automatalib.alphabet.impl.Alphabets;
import net.automatalib.automaton.fsa.impl.CompactDFA;
import net.automatalib.util.automaton.minimizer.HopcroftMinimizer;
import org.atx.core.Budget;
import org.atx.core.transducer.Transducer;
import org.atx.core.transducer.Transition;
import org.atx.core.transform.Operations;
import org.atx.core.word.Word;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Minimizes the trie of a word list. Each side starts from its own automaton, and builds its
 * result.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1500m", "-Xmx1500m", "-XX:+AlwaysPreTouch", "-XX:+UseParallelGC"})
public class ReduceBenchmark {
  private final Transducer<Word> trie;
  private final Transducer<Word> tenth;
  private final CompactDFA<Integer> automaton;

  public ReduceBenchmark() {
    List<String> words = WordList.words();
    trie = WordList.trie(words, Integer.MAX_VALUE);
    tenth = WordList.trie(words, trie.states().size() / 10);
    List<Integer> letters =
        trie.transitions().stream().map(ReduceBenchmark::letter).distinct().sorted().toList();
    automaton = new CompactDFA<>(Alphabets.fromList(letters), trie.states().size());
    trie.states().forEach(state -> automaton.addIntState(state.isAccepting()));
    automaton.setInitialState(0);
    trie.transitions()
        .forEach(
            each ->
                automaton.setTransition(
                    each.source().index(), letters.indexOf(letter(each)), each.target().index()));
  }

  private static Integer letter(Transition<Word> transition) {
    return transition.trigger().codePoints().orElseThrow().first();
  }

  @Benchmark
  public Transducer<Word> reduce() {
    return Operations.reduce(trie, Budget.standard());
  }

  @Benchmark
  public Transducer<Word> reduceTenth() {
    return Operations.reduce(tenth, Budget.standard());
  }

  @Benchmark
  public CompactDFA<Integer> hopcroft() {
    return HopcroftMinimizer.minimizePartialDFA(automaton, automaton.getInputAlphabet());
  }
}
