/** Puts the parts of the core together behind the API's entry point. */
@NullMarked
package dev.syrinx.core.run.engine;

import org.jspecify.annotations.NullMarked;
