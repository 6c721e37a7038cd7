/** What tests of the engine and of plugins share. */
@NullMarked
package dev.syrinx.testkit;

import org.jspecify.annotations.NullMarked;
