/** Language models as searches see them: numbered states, and a step from one to the next for each word. */
@NullMarked
package dev.syrinx.api.lm;

import org.jspecify.annotations.NullMarked;
