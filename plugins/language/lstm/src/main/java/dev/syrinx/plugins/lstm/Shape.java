package dev.syrinx.plugins.lstm;

/** The sizes of a network: its tokens, their embeddings, and its LSTM layer. */
record Shape(int tokens, int embedding, int width) {}
