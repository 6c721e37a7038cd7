/**
 * Work on other machines. The engine divides the speech and says what is to be done, all as bytes; an executor carries
 * those to engines that it starts elsewhere, and carries their answers back.
 */
@NullMarked
package dev.syrinx.api.cluster;

import org.jspecify.annotations.NullMarked;
