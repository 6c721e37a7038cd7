/** Audio, the features computed from it, and the times that tie the two together. */
@NullMarked
package dev.syrinx.api.signal;

import org.jspecify.annotations.NullMarked;
