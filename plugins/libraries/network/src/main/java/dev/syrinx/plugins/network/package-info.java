/** Neural networks as graphs of layers over time. */
@NullMarked
package dev.syrinx.plugins.network;

import org.jspecify.annotations.NullMarked;
