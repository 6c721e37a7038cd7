package dev.syrinx.plugins.lstm;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.OnDemandModel;
import dev.syrinx.api.lm.Step;
import dev.syrinx.api.tool.lm.Perplexity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Measures how well an LSTM, perhaps mixed with another model, predicts sentences. For one thread. */
final class PerplexityMeter {
    /** So many sentences go through the network together. */
    private static final int BATCH = 96;

    private final LstmModel lstm;
    private final Optional<Partner> partner;
    private final List<List<String>> waiting = new ArrayList<>();
    private double knownLogProbability;
    private double unknownLogProbability;
    private long sentences;
    private long words;
    private long unknownWords;

    /** The other model of a mixture, and its share. */
    record Partner(LanguageModel model, double share) {
        boolean knows(String word) {
            return word.equals(Spelling.SENTENCE_END) || model.vocabulary().find(word) != Vocabulary.ABSENT;
        }

        /** Mixes its probability into that of each word of a sentence, of which the last is the end. */
        void mixInto(double[] logProbabilities, List<String> sentence) {
            int state = model.startState();
            for (int i = 0; i < sentence.size(); i++) {
                long step = i == sentence.size() - 1
                        ? Step.of(state, model.endLogProbability(state))
                        : step(state, model.vocabulary().find(sentence.get(i)));
                state = Step.nextState(step) == LanguageModel.NONE ? model.startState() : Step.nextState(step);
                logProbabilities[i] = Math.log(
                        (1 - share) * Math.exp(logProbabilities[i]) + share * Math.exp(Step.logProbability(step)));
            }
        }

        private long step(int state, int id) {
            int word = id == Vocabulary.ABSENT ? model.unknownWord() : id;
            return word == LanguageModel.NONE
                    ? Step.of(LanguageModel.NONE, Float.NEGATIVE_INFINITY)
                    : model.step(state, word);
        }
    }

    PerplexityMeter(LstmModel lstm, Optional<Partner> partner) {
        this.lstm = lstm;
        this.partner = partner;
    }

    /** Adds a sentence, with or without its marks. One that has no words is ignored. */
    void add(List<String> sentence) {
        List<String> own = lstm.words().respell(sentence).stream()
                .map(word -> isKnown(word) ? word : Spelling.UNKNOWN)
                .toList();
        if (!own.isEmpty()) {
            waiting.add(Stream.concat(own.stream(), Stream.of(Spelling.SENTENCE_END))
                    .toList());
            words += own.size();
            sentences++;
        }
        if (waiting.size() == BATCH) {
            flush();
        }
    }

    Perplexity result() {
        flush();
        return new Perplexity(
                Math.exp(-knownLogProbability / (words + sentences - unknownWords)),
                OptionalDouble.of(Math.exp(-(knownLogProbability + unknownLogProbability) / (words + sentences))),
                knownLogProbability,
                sentences,
                words,
                unknownWords,
                0);
    }

    private boolean isKnown(String word) {
        return lstm.words().find(word) != Vocabulary.ABSENT
                && partner.map(other -> other.knows(word)).orElse(true);
    }

    private void flush() {
        waiting.sort(Comparator.comparingInt(sentence -> -sentence.size()));
        double[][] logProbabilities = predict();
        for (int s = 0; s < waiting.size(); s++) {
            List<String> sentence = waiting.get(s);
            double[] own = logProbabilities[s];
            partner.ifPresent(other -> other.mixInto(own, sentence));
            for (int i = 0; i < own.length; i++) {
                if (sentence.get(i).equals(Spelling.UNKNOWN)) {
                    unknownLogProbability += own[i];
                    unknownWords++;
                } else {
                    knownLogProbability += own[i];
                }
            }
        }
        waiting.clear();
    }

    /** Takes one word of each waiting sentence at a time. They are sorted longest first. */
    private double[][] predict() {
        double[][] logProbabilities =
                waiting.stream().map(sentence -> new double[sentence.size()]).toArray(double[][]::new);
        OnDemandModel.Session<History> session = lstm.open("");
        List<History> histories = new ArrayList<>(Collections.nCopies(waiting.size(), session.start()));
        for (int i = 0; !waiting.isEmpty() && i < waiting.get(0).size(); i++) {
            List<OnDemandModel.Query<History>> batch = new ArrayList<>();
            for (int s = 0; s < waiting.size() && i < waiting.get(s).size(); s++) {
                batch.add(new OnDemandModel.Query<>(
                        histories.get(s), waiting.get(s).get(i)));
            }
            List<OnDemandModel.Answer<History>> answers = session.answer(batch);
            for (int s = 0; s < answers.size(); s++) {
                histories.set(s, answers.get(s).next());
                logProbabilities[s][i] = answers.get(s).logProbability();
            }
        }
        return logProbabilities;
    }
}
