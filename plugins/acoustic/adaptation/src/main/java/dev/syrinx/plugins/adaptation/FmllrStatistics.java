package dev.syrinx.plugins.adaptation;

import dev.syrinx.api.alignment.Posteriors;
import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.kernel.Kernels;
import dev.syrinx.api.model.Model;
import dev.syrinx.api.pass.Example;
import dev.syrinx.api.pass.Tally;
import dev.syrinx.api.training.Accumulator;
import dev.syrinx.plugins.numerics.FmllrFrames;
import dev.syrinx.plugins.numerics.RowObjective;
import dev.syrinx.plugins.numerics.RowStatistics;
import java.util.BitSet;
import java.util.Optional;

/** The sums of constrained MLLR (Gales 1998, appendix B) over one speaker's frames. */
public final class FmllrStatistics implements Tally<FmllrStatistics> {
    private final Model model;
    private final BitSet silence;
    private final double silenceWeight;
    private final Accumulator componentPosteriors;
    private final RowStatistics rows;
    private double frames;

    FmllrStatistics(Model model, double silenceWeight, Accumulator componentPosteriors, Kernels kernels) {
        this.model = model;
        this.silenceWeight = silenceWeight;
        this.componentPosteriors = componentPosteriors;
        silence = Silence.statesOf(model);
        rows = new RowStatistics(model.dimension(), kernels);
    }

    @Override
    public void add(Example example) {
        FmllrFrames sums = new FmllrFrames(example.features(), rows);
        componentPosteriors.add(
                example.features(),
                example.posteriors(Posteriors.Method.VITERBI),
                (frame, state, component, occupancy) -> {
                    float weight = (float) (silence.get(state) ? silenceWeight * occupancy : occupancy);
                    if (weight != 0) {
                        frames += weight;
                        sums.add(frame, model.mixtures().get(state), component, weight);
                    }
                });
        sums.finish();
    }

    @Override
    public void merge(FmllrStatistics other) {
        rows.add(other.rows);
        frames += other.frames;
    }

    @Override
    public void write(BinaryWriter out) {
        rows.write(out.writeDouble(frames));
    }

    @Override
    public void read(BinaryReader in) {
        frames = in.readDouble();
        rows.read(in);
    }

    /** Returns the number of frames, with silence frames counted at the silence weight. */
    double frames() {
        return frames;
    }

    Optional<RowObjective> objective(TransformShape shape) {
        return RowObjective.of(
                frames, rows.quadratics(), rows.linears(), row -> shape.freeColumns(row, model.dimension()));
    }
}
