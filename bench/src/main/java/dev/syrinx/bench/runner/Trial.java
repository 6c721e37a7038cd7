package dev.syrinx.bench.runner;

import java.io.IOException;
import java.util.List;

/**
 * One contender's turn at a piece of work.
 *
 * @param needs all that must be installed, the contender included
 * @param once whether it takes minutes, and so runs only in the first round
 */
record Trial(Label label, List<Contender> needs, boolean once, Measurement measurement) {
    /** Prepares whatever is still missing, which is not timed, and then measures. */
    interface Measurement {
        Figures take() throws IOException;
    }

    static Trial of(String work, Contender contender, Measurement measurement) {
        return of(work, contender, "", measurement);
    }

    static Trial of(String work, Contender contender, String setting, Measurement measurement) {
        return new Trial(new Label(work, contender, setting), List.of(contender), false, measurement);
    }

    Trial onlyOnce() {
        return new Trial(label, needs, true, measurement);
    }

    Trial needing(Contender other) {
        return new Trial(label, List.of(label.contender(), other), once, measurement);
    }
}
