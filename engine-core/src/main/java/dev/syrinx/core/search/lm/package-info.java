/** Back-off n-grams in flat arrays: their files, their estimation from text, and perplexity. */
@NullMarked
package dev.syrinx.core.search.lm;

import org.jspecify.annotations.NullMarked;
