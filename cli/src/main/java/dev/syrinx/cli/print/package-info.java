/** Prints results in columns for people and as JSON for programs. */
@NullMarked
package dev.syrinx.cli.print;

import org.jspecify.annotations.NullMarked;
