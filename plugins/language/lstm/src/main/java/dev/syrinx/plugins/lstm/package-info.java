/** A word LSTM with tied embeddings and a class-based output: its training, its file, and its use on demand. */
@NullMarked
package dev.syrinx.plugins.lstm;

import org.jspecify.annotations.NullMarked;
