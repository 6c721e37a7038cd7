package dev.syrinx.plugins.adaptation;

import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;
import dev.syrinx.api.extension.Spec;
import dev.syrinx.api.frontend.FrontEnd;
import dev.syrinx.api.frontend.FrontEndStage;
import dev.syrinx.api.frontend.Processor;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.plugins.numerics.AffineMap;
import org.pf4j.Extension;

/** Holds what {@code fmllr} learned, as the last stage of an adapted front end. */
@Extension
public final class SpeakerTransformStage implements FrontEndStage {
    private static final Spec SPEC = Spec.named("speaker-transform");

    /** The front end, followed by one more map. If it ends in this stage already, the two maps become one. */
    static FrontEnd append(FrontEnd frontEnd, AffineMap map) {
        int last = frontEnd.links().size() - 1;
        FrontEnd.Link link = frontEnd.links().get(last);
        boolean present = link.spec().equals(SPEC);
        BinaryWriter learned = new BinaryWriter();
        (present && link.learned().length > 0 ? map.after(AffineMap.read(new BinaryReader(link.learned()))) : map)
                .write(learned);
        return (present ? frontEnd.first(last) : frontEnd).then(new FrontEnd.Link(SPEC, learned.toBytes()));
    }

    @Override
    public String name() {
        return SPEC.name();
    }

    @Override
    public String summary() {
        return "The transform that the adapter fmllr adds for a speaker. Until then it does nothing.";
    }

    @Override
    public Processor create(Options options, BinaryReader learned, Services services) {
        if (!learned.hasMore()) {
            return Processor.Local.of(0, (features, speaker) -> features);
        }
        AffineMap map = AffineMap.read(learned);
        Kernels kernels = services.kernels();
        return Processor.Local.of(0, (features, speaker) -> map.apply(features, kernels));
    }
}
