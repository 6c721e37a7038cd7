package dev.syrinx.plugins.mfcc;

/** The measures of loudness that end a frame's vector. Where there are both, c0 comes first, as in HTK. */
enum EnergyTerms {
    NONE,
    C0,
    LOG,
    BOTH;

    static EnergyTerms of(boolean c0, boolean logEnergy) {
        if (c0) {
            return logEnergy ? BOTH : C0;
        }
        return logEnergy ? LOG : NONE;
    }

    boolean hasC0() {
        return this == C0 || this == BOTH;
    }

    boolean hasLogEnergy() {
        return this == LOG || this == BOTH;
    }

    int count() {
        return (hasC0() ? 1 : 0) + (hasLogEnergy() ? 1 : 0);
    }
}
