/** Writing files so that nobody ever finds half of one, and nothing of the user's is lost. */
@NullMarked
package dev.syrinx.core.base.files;

import org.jspecify.annotations.NullMarked;
