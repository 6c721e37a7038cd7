/** How the engine and its plugins speak to the user: errors, warnings and progress. */
@NullMarked
package dev.syrinx.api.report;

import org.jspecify.annotations.NullMarked;
