package dev.syrinx.bench.runner;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The command line.
 *
 * @param sample the number of test utterances of a trial run, whose figures are not stored
 * @param work where the peers' models are kept between runs
 */
record Request(
        List<Comparison> comparisons,
        Set<Contender> without,
        OptionalInt rounds,
        OptionalInt sample,
        Optional<Path> work) {
    static final String USAGE = """
            Usage: bench/run list | tables | [OPTION...] NAME...
              list              Show the comparisons, and the peers that are not installed.
              tables            Write the manual's tables from bench/results.json.
              NAME...           Run comparisons, store their figures, and write the tables.
              --repeat N        Take the median of N rounds. What takes minutes runs only in the first.
              --without PEER    Leave out peers, as in --without kaldi,1.0.0.
              --try N           Use N utterances of each test set, and store nothing.
              --work DIR        Keep the peers' models in DIR, and use those that are there.
            """;

    /** Throws an {@link IllegalArgumentException} that says what is wrong. */
    static Request parse(List<String> arguments) {
        List<Comparison> comparisons = new ArrayList<>();
        Set<Contender> without = EnumSet.noneOf(Contender.class);
        OptionalInt rounds = OptionalInt.empty();
        OptionalInt sample = OptionalInt.empty();
        Optional<Path> work = Optional.empty();
        List<Contender> peers = List.copyOf(EnumSet.complementOf(EnumSet.of(Contender.SYRINX)));
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            if (word.startsWith("--") && !rest.hasNext()) {
                throw new IllegalArgumentException(word + " needs a value.");
            }
            switch (word) {
                case "--repeat" -> rounds = count(word, rest.next());
                case "--try" -> sample = count(word, rest.next());
                case "--work" -> work = Optional.of(Path.of(rest.next()).toAbsolutePath());
                case "--without" ->
                    Stream.of(rest.next().split(","))
                            .forEach(name -> without.add(named(name, peers, Contender::option)));
                default -> comparisons.add(named(word, Comparison.ALL, Comparison::name));
            }
        }
        if (comparisons.isEmpty()) {
            throw new IllegalArgumentException("Name a comparison.");
        }
        return new Request(comparisons, without, rounds, sample, work);
    }

    private static OptionalInt count(String option, String value) {
        if (!value.matches("[1-9]\\d{0,5}")) {
            throw new IllegalArgumentException(option + " takes a whole number above 0, not '" + value + "'.");
        }
        return OptionalInt.of(Integer.parseInt(value));
    }

    private static <T> T named(String name, List<T> choices, Function<T, String> nameOf) {
        return choices.stream()
                .filter(choice -> nameOf.apply(choice).equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is not one of "
                        + choices.stream().map(nameOf).toList() + "."));
    }
}
