/** Words, phones and pronunciations, and how written words are matched to them. */
@NullMarked
package dev.syrinx.api.lexicon;

import org.jspecify.annotations.NullMarked;
