/** Reading the text that users write, and the bytes that go into model files. */
@NullMarked
package dev.syrinx.api.io;

import org.jspecify.annotations.NullMarked;
