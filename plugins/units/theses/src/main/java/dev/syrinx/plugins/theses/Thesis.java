package dev.syrinx.plugins.theses;

import java.util.Locale;

/** The settings of each thesis, as far as it gives them. The rest are the defaults. */
enum Thesis {
    /** Hain (2001), 5.4, as on Resource Management. */
    HMS(
            "Hain's hidden model sequences",
            "plp+cmvn+deltas",
            "hms:iterations=7,right-context=everywhere,spread=unseen," + "scale=6.5,renormalise=false,seeding=even"),
    /** Karnjanadecha (2000), 3.3 and 3.4.2. */
    DCSC(
            "Karnjanadecha's isolated letters",
            "dctc:window-ms=25,shift-ms=5,terms=10+dcsc-position",
            "word:states=6,mixtures=3,covariance=full,silence-states=0,method=viterbi"),
    /** The thesis on interpolated triphones, 6.2 and its method 3. */
    INTERP(
            "The interpolated triphones",
            "mfcc:window-ms=25.6,energy=log",
            "triphone-interp:weights=diagonal,fit=plain,biphones=separate,min-count=3"),
    /** Olfati (2015), 8.2 to 8.6. */
    DISCOVERED(
            "Olfati's discovered units",
            "fbank:channels=23,pre-emphasis=0",
            "acoustic-units:features='detectors:hidden=500,merger-hidden=500',"
                    + "units=128,speech-rate=19,mixtures=3"),
    /** Nilsson and Ejnarsson (2002), chapter 3 and 6.2. */
    CAR(
            "Nilsson and Ejnarsson's digits in a car",
            "endpoints:rule=leading-noise,before-ms=0,after-ms=0"
                    + "+mfcc:window-ms=20,shift-ms=6.25,pre-emphasis=0.95,channels=20,"
                    + "spectrum=magnitude,energy=log+deltas",
            "word:states=15,mixtures=3,skips=1,silence-states=0");

    final String title;
    final String frontEnd;
    final String units;

    Thesis(String title, String frontEnd, String units) {
        this.title = title;
        this.frontEnd = frontEnd;
        this.units = units;
    }

    String presetName() {
        return "thesis-" + name().toLowerCase(Locale.ROOT);
    }
}
