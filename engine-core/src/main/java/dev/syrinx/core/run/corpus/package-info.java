/** Work on whole corpora: checking one, and fetching or generating one. */
@NullMarked
package dev.syrinx.core.run.corpus;

import org.jspecify.annotations.NullMarked;
