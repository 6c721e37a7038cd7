/** What an experiment found, as plain values for reports to show. */
@NullMarked
package dev.syrinx.core.run.results;

import org.jspecify.annotations.NullMarked;
