package dev.syrinx.plugins.englishtdnn;

import dev.syrinx.api.format.GraphModelSource;
import dev.syrinx.api.report.SyrinxException;
import java.io.InputStream;
import org.pf4j.Extension;

/** Vosk's small US English model, for speech at 16 kHz. */
@Extension
public final class UsEnglishTdnn implements GraphModelSource {
    @Override
    public String name() {
        return "en-us-tdnn";
    }

    @Override
    public String summary() {
        return "Vosk's small US English model: a TDNN with i-vectors, and 152,000 words.";
    }

    @Override
    public String notice() {
        return "The en-us-tdnn model is from Vosk, copyright Alpha Cephei Inc, under the Apache License 2.0.";
    }

    @Override
    public InputStream openZip() {
        InputStream in = UsEnglishTdnn.class.getResourceAsStream("model.zip");
        if (in == null) {
            throw new SyrinxException("The plugin model-en-us-tdnn lacks its model. Build it again with Maven.");
        }
        return in;
    }
}
