/** What all extensions share: a name, typed options, the way users write them, and the engine's services. */
@NullMarked
package dev.syrinx.api.extension;

import org.jspecify.annotations.NullMarked;
