/** Unit models, which map a phone in its context to a small graph of states. Searches know nothing else about them. */
@NullMarked
package dev.syrinx.api.unit;

import org.jspecify.annotations.NullMarked;
