package dev.syrinx.plugins.triphone;

import dev.syrinx.api.io.BinaryReader;
import dev.syrinx.api.io.BinaryWriter;
import dev.syrinx.api.unit.PhoneContext;

/** Chooses the tied state for one position in a phone, whatever its context. */
sealed interface Tree {
    int state(PhoneContext context);

    void write(BinaryWriter out);

    static Tree read(BinaryReader in) {
        int state = in.readInt();
        return state == Branch.MARK ? new Branch(Question.read(in), read(in), read(in)) : new Leaf(state);
    }

    record Leaf(int state) implements Tree {
        @Override
        public int state(PhoneContext context) {
            return state;
        }

        @Override
        public void write(BinaryWriter out) {
            out.writeInt(state);
        }
    }

    record Branch(Question question, Tree yes, Tree no) implements Tree {
        private static final int MARK = -1;

        @Override
        public int state(PhoneContext context) {
            return (question.holdsFor(context) ? yes : no).state(context);
        }

        @Override
        public void write(BinaryWriter out) {
            question.write(out.writeInt(MARK));
            yes.write(out);
            no.write(out);
        }
    }
}
