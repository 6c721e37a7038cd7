package dev.syrinx.api.pass;

import dev.syrinx.api.corpus.Utterance;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.model.Model;
import java.util.List;

/**
 * One run of a pass, as plain data.
 *
 * @param pass names a {@link Pass}, with every option spelled out
 * @param chunks the utterances, divided in a way that depends on the corpus alone
 * @param guide what they are aligned with
 * @param target the model's own front end, unless the model is being carried to another
 */
public record Task(Spec pass, Model model, List<List<Utterance>> chunks, Guide guide, FrontEnd target) {
    public Task {
        chunks = chunks.stream().map(List::copyOf).toList();
    }
}
