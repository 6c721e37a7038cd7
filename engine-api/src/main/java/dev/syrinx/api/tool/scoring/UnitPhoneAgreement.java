package dev.syrinx.api.tool.scoring;

/**
 * What the unit at a random instant says about the phone there. Silence counts as a phone, and as a unit.
 *
 * @param units the distinct units, U
 * @param phones the distinct phones, P
 * @param purity the share of the time at which the phone is the commonest one of the unit
 * @param unitBits the entropy H(U)
 * @param phoneBits the entropy H(P)
 * @param mutualBits the mutual information I(U; P)
 */
public record UnitPhoneAgreement(
        int units, int phones, double purity, double unitBits, double phoneBits, double mutualBits) {
    /** 2 I / (H(U) + H(P)). It is 1 only if the units are the phones under other names. */
    public double normalisedMutualInformation() {
        return unitBits + phoneBits > 0 ? 2 * mutualBits / (unitBits + phoneBits) : 1;
    }

    /** I / H(P). It is 1 if the unit tells the phone, however many units each phone has. */
    public double phoneInformation() {
        return phoneBits > 0 ? mutualBits / phoneBits : 1;
    }
}
