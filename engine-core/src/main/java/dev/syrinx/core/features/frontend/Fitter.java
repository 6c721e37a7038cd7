package dev.syrinx.core.features.frontend;

import dev.syrinx.api.frontend.FrontEndStage;

/**
 * How the stages of a new chain are fitted.
 *
 * @param least the weakest wish to be fitted that is granted
 */
public record Fitter(FrontEndStage.Fitting least, Bootstrapper bootstrapper) {}
