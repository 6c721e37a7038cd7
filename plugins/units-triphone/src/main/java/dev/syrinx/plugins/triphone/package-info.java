/** Cross-word triphones whose states are tied by decision trees (Young, Odell and Woodland 1994). */
@NullMarked
package dev.syrinx.plugins.triphone;

import org.jspecify.annotations.NullMarked;
