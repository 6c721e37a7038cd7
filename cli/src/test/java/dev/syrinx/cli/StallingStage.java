package dev.syrinx.cli;

import dev.syrinx.api.extension.Option;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Pass;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.training.Accumulator;
import dev.syrinx.api.training.Floors;
import dev.syrinx.api.training.Trainer;
import dev.syrinx.api.training.TrainingStage;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** One iteration of training, in a pass of its own. A worker can be made to stall in that pass, and say who it is. */
public final class StallingStage implements TrainingStage {
    private static final Option<String> NOTE =
            Option.text("note", "The first to make this file stalls, with its pid in it.");

    /** A worker stalls after so many utterances, by when it has finished some shares. */
    private static final int UTTERANCES = 25;

    @Override
    public String name() {
        return "stalling";
    }

    @Override
    public String summary() {
        return "Re-estimates once.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(NOTE);
    }

    @Override
    public Model train(Options options, Trainer trainer) {
        Counted sums = trainer.sum(Counting.class, options.spec(), trainer.previous());
        return trainer.update(trainer.previous(), sums.statistics(), Floors.USUAL);
    }

    /** The pass. */
    public static final class Counting implements Pass<Counted> {
        @Override
        public String name() {
            return "stalling";
        }

        @Override
        public String summary() {
            return "Sums the usual statistics.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(NOTE);
        }

        @Override
        public Supplier<Counted> prepare(Options options, Model model, Services services) {
            Supplier<Accumulator> usual = Accumulator.of(model, services);
            AtomicInteger seen = new AtomicInteger();
            return () -> new Counted(usual.get(), seen, Path.of(options.get(NOTE)));
        }
    }

    record Counted(Accumulator statistics, AtomicInteger seen, Path note) implements Tally<Counted> {
        @Override
        public void add(Example example) {
            statistics.add(example);
            if (seen.incrementAndGet() == UTTERANCES) {
                stallIfFirst();
            }
        }

        @Override
        public void merge(Counted other) {
            statistics.merge(other.statistics);
        }

        @Override
        public void write(BinaryWriter out) {
            statistics.write(out);
        }

        @Override
        public void read(BinaryReader in) {
            statistics.read(in);
        }

        private void stallIfFirst() {
            try {
                Files.writeString(note, ProcessHandle.current().pid() + "\n", StandardOpenOption.CREATE_NEW);
                Thread.sleep(Duration.ofMinutes(10).toMillis());
            } catch (FileAlreadyExistsException e) {
                // Another was first.
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
