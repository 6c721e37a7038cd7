/** Spreading work over this machine's cores, and carrying on when one utterance fails. */
@NullMarked
package dev.syrinx.core.base.work;

import org.jspecify.annotations.NullMarked;
