package dev.syrinx.plugins.kaldimodels;

import dev.syrinx.api.report.Reporter;
import dev.syrinx.plugins.kaldi.io.SubsamplingFactor;
import dev.syrinx.plugins.kaldimodels.features.KaldiConfig;
import dev.syrinx.plugins.wfst.Beams;

/**
 * How a model is meant to be decoded: by Vosk's {@code model.conf}, or else as its toolkit does.
 *
 * @param subsampling how many frames of features make one of scores
 */
record ModelSettings(int subsampling, double acousticScale, Beams beams) {
    /** That of Kaldi's scripts for mixtures. */
    private static final double MIXTURE_SCALE = 0.083333;

    /** That of Kaldi's networks, unless they are chain models. */
    private static final double NETWORK_SCALE = 0.1;

    static ModelSettings of(ModelLayout layout, boolean network, Reporter reporter) {
        int subsampling = layout.find(SubsamplingFactor.FILE)
                .map(SubsamplingFactor::read)
                .orElse(network && layout.isFlatVosk() ? 3 : 1);
        KaldiConfig config = layout.find("conf/model.conf")
                .map(file -> KaldiConfig.read(file, reporter))
                .orElseGet(KaldiConfig::defaults);
        subsampling = network ? config.integer("frame-subsampling-factor", subsampling, 1, 99) : 1;
        double scale = !network ? MIXTURE_SCALE : subsampling > 1 ? 1 : NETWORK_SCALE;
        Beams usual = Beams.USUAL;
        // Its lattice beam is narrow, since Vosk keeps no lattices. Its least count of states suits another search.
        return new ModelSettings(
                subsampling,
                config.real("acoustic-scale", scale, 1e-4, 1e4),
                new Beams(
                        config.real("beam", usual.beam(), 0.1, 1000),
                        config.integer("max-active", usual.maxActive(), 1, Integer.MAX_VALUE),
                        usual.minActive(),
                        usual.latticeBeam()));
    }
}
