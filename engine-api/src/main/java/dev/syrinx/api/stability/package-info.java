/** Says which parts of the API may still change. */
@NullMarked
package dev.syrinx.api.stability;

import org.jspecify.annotations.NullMarked;
