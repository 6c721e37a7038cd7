package dev.syrinx.cli;

import dev.syrinx.api.extension.Spec;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;

/**
 * Runs the usual commands on a few seconds of synthetic speech. The launcher has the JVM archive the classes that this
 * loads, and later commands start from that archive.
 */
public final class ClassArchiveRun {
    private ClassArchiveRun() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) {
        Main.loadVectorApi();
        String work = arguments[0];
        String lexicon = work + "/digits/lexicon.txt";
        String corpus = work + "/digits/train";
        String model = work + "/model";
        String lm = work + "/lm";
        String hypotheses = work + "/hyp.ctm";
        String lattices = work + "/lattices";
        run("--help");
        run("corpus", "get", "digits:train-words=30,dev-words=1,test-words=1", "--to", work + "/digits");
        run(
                "train",
                "--corpus",
                corpus,
                "--lexicon",
                lexicon,
                "--out",
                model,
                "--units",
                "monophone:iterations=2+triphone-tree:iterations=1");
        run("lm", "train", "--order", "2", "--lexicon", lexicon, "--out", lm, corpus);
        run("decode", "--model", model, "--lm", lm, "--lattices", lattices, "--out", hypotheses, corpus);
        run("rescore", "--with", Spec.named("ngram").with("lm", lm).toString(), "--out", hypotheses, lattices);
        run("score", corpus, hypotheses);
        run("lattice", "convert", "--format", "kaldi", "--out", work + "/lat.gz", lattices);
        run(
                "rescore",
                "--lattices",
                work + "/again.gz",
                "--lattice-format",
                "kaldi",
                "--out",
                hypotheses,
                work + "/lat.gz");
        run("transcribe", "--model", model, corpus);
        run("align", "--model", model, "--trust", "--out", work + "/aligned", corpus);
    }

    private static void run(String... arguments) {
        StringWriter said = new StringWriter();
        if (Main.run(new PrintWriter(Writer.nullWriter()), new PrintWriter(said), arguments) != 0) {
            throw new IllegalStateException(said.toString());
        }
    }
}
