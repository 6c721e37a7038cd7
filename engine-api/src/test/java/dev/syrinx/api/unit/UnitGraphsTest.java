package dev.syrinx.api.unit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnitGraphsTest {
    private final UnitGraphs graphs = new UnitGraphs(new UnitModel() {
        @Override
        public UnitGraph graph(PhoneContext context) {
            return UnitGraph.chain(context.left() / 2, context.left() == 3 ? 0 : context.right() % 2);
        }

        @Override
        public String format() {
            return "test";
        }

        @Override
        public void write(BinaryWriter out) {}
    });

    @Test
    void variantsCoverEachPairOnceWithItsOwnInternedGraph() {
        BitSet all = BitSet.valueOf(new long[] {0b1111});
        List<UnitGraphs.Variant> variants = graphs.variants(all, 1, all, WordPosition.ONLY);
        assertThat(variants).hasSize(5);
        for (int pair = 0; pair < 16; pair++) {
            PhoneContext context = new PhoneContext(pair / 4, 1, pair % 4, WordPosition.ONLY);
            assertThat(variants)
                    .filteredOn(variant -> variant.lefts().get(context.left())
                            && variant.rights().get(context.right()))
                    .singleElement()
                    .matches(variant -> variant.graph() == graphs.graph(context));
        }
    }

    @Test
    void aGraphSurvivesBytes() {
        UnitGraph.Builder builder = new UnitGraph.Builder();
        int node = builder.addNode(5);
        UnitGraph tee = builder.addArc(node, UnitGraph.Builder.EXIT, 3, 0)
                .addArc(UnitGraph.ENTRY, node, UnitGraph.NONE, -0.25f)
                .addArc(UnitGraph.ENTRY, UnitGraph.Builder.EXIT, UnitGraph.NONE, -1.5f)
                .build();
        BinaryWriter out = new BinaryWriter();
        tee.write(out);
        assertThat(UnitGraph.read(new BinaryReader(out.toBytes())))
                .isEqualTo(tee)
                .isNotEqualTo(UnitGraph.chain(5));
    }

    @Test
    void aCycleThatEmitsNothingIsRefused() {
        UnitGraph.Builder builder = new UnitGraph.Builder();
        int first = builder.addNode(UnitGraph.NONE);
        int second = builder.addNode(UnitGraph.NONE);
        assertThatThrownBy(() -> builder.addArc(second, first, UnitGraph.NONE, 0))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
