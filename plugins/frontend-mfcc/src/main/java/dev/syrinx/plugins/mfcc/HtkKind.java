package dev.syrinx.plugins.mfcc;

import java.util.List;
import java.util.stream.Stream;

/**
 * A parameter kind such as {@code MFCC_0_D_A_Z}.
 *
 * @param cepstral true for MFCC, false for FBANK
 * @param deltaOrder how many of _D, _A and _T it has
 * @param zeroMean _Z
 * @param dropsEnergy _N
 */
record HtkKind(boolean cepstral, EnergyTerms energy, int deltaOrder, boolean zeroMean, boolean dropsEnergy) {
    /** _C and _K say only how a file is stored. */
    private static final List<String> QUALIFIERS = List.of("0", "E", "D", "A", "T", "Z", "N", "C", "K");

    static HtkKind parse(HtkConfig.Setting setting) {
        List<String> parts = List.of(setting.word().split("_", -1));
        String base = parts.get(0);
        List<String> qualifiers = parts.subList(1, parts.size());
        if (!base.equals("MFCC") && !base.equals("FBANK")) {
            throw setting.error("is not supported. Use MFCC or FBANK.");
        }
        if (!QUALIFIERS.containsAll(qualifiers)) {
            throw setting.error("has a qualifier that is not supported. Use _" + String.join(", _", QUALIFIERS) + ".");
        }
        List<String> derivatives =
                Stream.of("D", "A", "T").filter(qualifiers::contains).toList();
        if (!"DAT".startsWith(String.join("", derivatives))) {
            throw setting.error("skips a derivative. _A needs _D, and _T needs both.");
        }
        EnergyTerms energy = EnergyTerms.of(qualifiers.contains("0"), qualifiers.contains("E"));
        boolean dropsEnergy = qualifiers.contains("N");
        if (dropsEnergy && (energy.count() != 1 || derivatives.isEmpty())) {
            throw setting.error("cannot drop its energy. _N needs _D and exactly one of _E and _0.");
        }
        return new HtkKind(base.equals("MFCC"), energy, derivatives.size(), qualifiers.contains("Z"), dropsEnergy);
    }
}
