package dev.syrinx.plugins.wfst;

import dev.syrinx.api.lexicon.Spelling;
import dev.syrinx.api.lexicon.Vocabulary;
import dev.syrinx.api.lm.LanguageModel;
import dev.syrinx.api.lm.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/** Any of Syrinx's language models or grammars, in place of a {@code Gr.fst}. Words are matched by spelling. */
public final class ModelGrammar extends Grammar {
    private final LanguageModel model;

    /** By the model's id, the label; 0 if the lexicon lacks the word. */
    private final int[] labels;

    private final Map<Integer, Integer> ids = new HashMap<>();
    private final List<String> missing = new ArrayList<>();

    /** {@code lexicon} has each word of the graph under its label. */
    public ModelGrammar(LanguageModel model, Map<String, Integer> lexicon, Vocabulary spellings) {
        this.model = model;
        labels = new int[model.vocabulary().size()];
        for (int id = 0; id < labels.length; id++) {
            String word = model.vocabulary().word(id);
            int found = spellings.find(word);
            int label = found == Vocabulary.ABSENT ? 0 : lexicon.getOrDefault(spellings.word(found), 0);
            if (label != 0 && ids.putIfAbsent(label, id) == null) {
                labels[id] = label;
            } else if (!Spelling.isSentenceMark(word) && id != model.unknownWord() && !word.contains(" ")) {
                missing.add(word);
            }
        }
    }

    /** The model's words that cannot be recognised. */
    public List<String> missingWords() {
        return List.copyOf(missing);
    }

    public boolean hasWords() {
        return !ids.isEmpty();
    }

    @Override
    int start() {
        return model.startState();
    }

    @Override
    Predictions predictions(int state) {
        LongStream.Builder entries = LongStream.builder();
        model.forEachSuccessor(state, (word, logProbability) -> {
            if (labels[word] != 0) {
                entries.add(Predictions.entry(labels[word], -logProbability));
            }
        });
        return Predictions.of(entries.build().toArray());
    }

    @Override
    float finalCost(int state) {
        return -model.endLogProbability(state);
    }

    @Override
    void forEachBackoff(int state, ArcVisitor visitor) {
        if (model.backoffState(state) != LanguageModel.NONE) {
            visitor.visit(model.backoffState(state), -model.backoffLogWeight(state));
        }
    }

    @Override
    int next(int state, int label) {
        return Step.nextState(model.step(state, Objects.requireNonNull(ids.get(label))));
    }
}
