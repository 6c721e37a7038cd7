package dev.syrinx.bench.runner;

import java.util.List;
import java.util.function.Function;

/**
 * A named set of trials, which fills one table of the manual.
 *
 * @param rounds how often the trials run unless {@code --repeat} is given
 * @param trials in the order of a round, with Syrinx first in each piece of work
 */
record Comparison(String name, String summary, int rounds, Function<Workspace, List<Trial>> trials) {
    static final List<Comparison> ALL = List.of(
            new Comparison("training", "LibriSpeech to tied triphones, beside 1.0.0 and Kaldi", 3, Triphones::training),
            new Comparison(
                    "decoding",
                    "LibriSpeech with lattices, and rescoring, beside 1.0.0 and Kaldi",
                    3,
                    Triphones::decoding),
            new Comparison(
                    "an4-training", "AN4 to tied triphones, beside 1.0.0 and SphinxTrain", 3, Triphones::an4Training),
            new Comparison(
                    "an4",
                    "Decoding AN4 and one short file, beside 1.0.0, PocketSphinx and Sphinx4",
                    5,
                    Triphones::an4),
            new Comparison(
                    "scaling", "Training on one copy of AN4 and on ten, in a 512 MB heap", 1, Triphones::scaling),
            new Comparison("hms", "Hidden model sequences beside their tied triphones", 1, Triphones::hms),
            new Comparison("hms-variants", "Variants of them, rescoring trigram lattices", 1, HmsVariants::trials),
            new Comparison(Manual.CURVES, "Errors against time, beside 1.0.0 and PocketSphinx", 1, Triphones::beams),
            new Comparison("english", "The model en-us, beside 1.0.0 and PocketSphinx", 1, English::bundledTrigram),
            new Comparison(
                    "english-debian", "The same with Debian's trigram, beside PocketSphinx", 1, English::debianTrigram),
            new Comparison("long-recordings", "Six minutes and an hour in one file", 1, English::longRecordings),
            new Comparison("boundaries", "Aligned phones beside the labels of CMU ARCTIC", 1, Boundaries::trials),
            new Comparison("faults", "Aligning with music, noise, other voices and unsaid text", 1, Faults::trials),
            new Comparison("g2p", "Guessed pronunciations", 1, Pronunciations::guessed),
            new Comparison("added-words", "Words added to en-us", 1, Pronunciations::added),
            new Comparison("letters", "Letters as phones, on AN4", 1, Pronunciations::letters),
            new Comparison("cluster", "Spark on this machine, beside its threads", 1, Cluster::trials),
            new Comparison("live", "Live audio beside a file, with en-us", 3, English::live),
            new Comparison("vosk", "The model en-us-tdnn, beside Vosk", 3, English::vosk),
            new Comparison("streams", "Many live streams on one thread, with en-us-tdnn", 1, LiveStreams::trials),
            new Comparison("kaldi-rescoring", "Rescoring Kaldi's lattices, beside Kaldi", 3, Triphones::kaldiLattices),
            new Comparison("threads", "One thread against two, warm", 1, Threads::trials),
            new Comparison(
                    "large-ngram", "4-grams of up to 100 million entries, on 10 GB of disk", 1, LargeNgrams::trials),
            new Comparison(
                    "kernels", "Gaussians, MFCCs and FLAC, beside OpenBLAS, Sphinx4 and flac", 3, Kernels::besidePeers),
            new Comparison("mixtures", "Each kind of mixture, beside the scalar kernel", 1, Kernels::mixtures),
            new Comparison("products", "The layers of a network, beside the core's peak", 1, Kernels::products),
            new Comparison("other-kernels", "Statistics, front ends, n-grams and lattices", 1, Kernels::others),
            new Comparison("tdnn", "The hybrid beside tied triphones", 1, Networks::hybrid),
            new Comparison("sat-tdnn", "The same after speaker-adaptive training", 1, Networks::adaptedHybrid),
            new Comparison("an4-tdnn", "The hybrid on AN4", 1, Networks::an4),
            new Comparison("pytorch", "Training that network, beside PyTorch", 2, Networks::besidePyTorch),
            new Comparison("lstm", "The LSTM beside the trigram", 1, Networks::lstm),
            new Comparison("best", "The best combination of networks and mixtures", 1, BestSystem::trials),
            new Comparison("adaptation", "Speaker-adaptive training at its defaults", 1, Accuracy::adaptation),
            new Comparison(
                    "interpolation", "Interpolation rules carried between two corpora", 1, Accuracy::interpolation),
            new Comparison(
                    "discovered-words",
                    "Words in discovered units beside words in phones",
                    1,
                    Accuracy::discoveredWords),
            new Comparison("unit-loop", "Recognising discovered units", 1, DiscoveredUnits::recognition),
            new Comparison("unit-boundaries", "Discovered units beside phones", 1, DiscoveredUnits::boundaries),
            new Comparison("rejection", "What --reject turns down", 1, Accuracy::rejection));
}
