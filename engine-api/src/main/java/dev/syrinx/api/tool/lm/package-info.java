/** Training, mixing and measuring language models: n-grams and LSTMs. */
@NullMarked
package dev.syrinx.api.tool.lm;

import org.jspecify.annotations.NullMarked;
