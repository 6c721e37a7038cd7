/** Shows the results of an experiment: on the terminal, as tables for programs, and as one page for people. */
@NullMarked
package dev.syrinx.cli.report;

import org.jspecify.annotations.NullMarked;
