/** The {@code syrinx} command. Each subcommand parses, calls the engine, and prints. */
@NullMarked
package dev.syrinx.cli;

import org.jspecify.annotations.NullMarked;
