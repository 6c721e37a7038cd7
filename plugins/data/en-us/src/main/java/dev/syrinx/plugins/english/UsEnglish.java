package dev.syrinx.plugins.english;

import dev.syrinx.api.extension.Configured;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.format.ModelImporter;
import dev.syrinx.api.format.ModelSource;
import dev.syrinx.api.lattice.Weights;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.report.SyrinxException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** CMU Sphinx's generic US English recogniser, for speech at 16 kHz. */
@Extension
public final class UsEnglish implements ModelSource {
    private static final List<String> MODEL_FILES = List.of(
            "cmudict-en-us.dict",
            "feat.params",
            "mdef",
            "means",
            "noisedict",
            "sendump",
            "transition_matrices",
            "variances");

    @Override
    public String name() {
        return "en-us";
    }

    @Override
    public String summary() {
        return "CMU Sphinx's US English model, with its dictionary and trigram.";
    }

    @Override
    public String notice() {
        return "The en-us model is from CMU Sphinx, copyright Carnegie Mellon University and Alpha Cephei Inc."
                + " Its BSD-style licences are in META-INF/licenses of model-en-us.jar.";
    }

    @Override
    public Model model(Path scratch, Services services) throws IOException {
        for (String name : MODEL_FILES) {
            try (InputStream in = open(name)) {
                Files.copy(in, scratch.resolve(name));
            }
        }
        Configured<ModelImporter> importer = services.configure(ModelImporter.class, Spec.named("sphinx"));
        return importer.extension().read(importer.options(), List.of(scratch), Optional.empty(), services);
    }

    @Override
    public InputStream openNgram() throws IOException {
        return open("en-us.lm.bin");
    }

    @Override
    public Weights weights() {
        return new Weights(9, -6);
    }

    /**
     * The beams can be narrower: this model's scores lie closer together than a small model's, as its low LM scale
     * shows.
     */
    @Override
    public double beamScale() {
        return 0.7;
    }

    private static InputStream open(String name) {
        InputStream in = UsEnglish.class.getResourceAsStream(name);
        if (in == null) {
            throw new SyrinxException("The plugin model-en-us lacks its file " + name + ". Build it again with Maven.");
        }
        return in;
    }
}
