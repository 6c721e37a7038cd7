package dev.syrinx.api.tool.scoring;

import dev.syrinx.api.corpus.Transcript;
import dev.syrinx.api.engine.LatticeInput;
import dev.syrinx.api.report.SyrinxException;
import java.nio.file.Path;
import java.util.List;

/** The tool that counts errors as sclite does, and tests whether two systems differ. Thread-safe. */
public interface Scoring {
    /**
     * Reads references from a corpus or a file of transcripts. With a phone map, they are a corpus's phone labels if it
     * has any.
     */
    ScoringPlan plan(Path references, ScoringOptions options);

    /** Reads the references of lattices from a corpus or a file, in the form that {@link #latticeReferences} takes. */
    List<Transcript> readReferences(Path references);

    /**
     * Returns the built-in {@code timit}, or reads a file of lines {@code phone training-phone [scoring-phone]}, in
     * which a phone alone is deleted.
     *
     * @param base the folder that a relative path starts from
     */
    PhoneMap phoneMap(String nameOrFile, Path base);

    /**
     * Pairs hypotheses with references by id, or by time, and aligns them. It warns of ids that one side lacks.
     *
     * @throws SyrinxException if an id is repeated, or the two sides have none in common
     */
    ErrorReport score(ScoringPlan plan, List<Transcript> hypotheses);

    /** Scores each of some files of hypotheses. If there are several, each message names its file. */
    List<ErrorReport> scoreFiles(ScoringPlan plan, List<Path> hypotheses);

    /** The 95% bootstrap interval of the error rate. */
    Interval interval(ErrorReport report);

    /** Compares reports on the same utterances and speakers; any others are a {@link SyrinxException}. */
    Comparison compare(ErrorReport a, ErrorReport b);

    /** The 95% bootstrap interval of the mean error rate of a system's repeats, as with other seeds. */
    Interval intervalOfMean(List<ErrorReport> repeats);

    /**
     * Compares the mean error rates of two systems' repeats. With more than one, pairs are matched by utterance, and a
     * difference must also stand out from the spread of the repeats.
     */
    Comparison compareMeans(List<ErrorReport> a, List<ErrorReport> b);

    /**
     * The true difference that the matched-pair test would find four times in five, as a fraction.
     *
     * @param family the number of hypotheses that p is corrected for
     */
    double detectableDifference(Comparison comparison, int family);

    /**
     * Applies Holm's correction for multiple tests, and returns the adjusted p-values in the order given.
     *
     * @param family the number of hypotheses; those beyond the ones given count as if their p were 1
     */
    double[] holmAdjusted(double[] p, int family);

    /**
     * Measures timed units against phone labels. An utterance that cannot be used is skipped and reported.
     *
     * @param references a corpus with phone labels, or timed transcripts
     * @param toleranceMs how far off a boundary may be
     */
    SegmentReport scoreSegments(Path references, List<Transcript> hypotheses, double toleranceMs);

    /** Finds the path of each lattice that is closest to its reference. */
    OracleReport oracle(LatticeInput lattices, List<Transcript> references);

    /** Prepares transcripts for scoring many paths of lattices, as the tuning of weights does. */
    References latticeReferences(List<Transcript> transcripts);
}
