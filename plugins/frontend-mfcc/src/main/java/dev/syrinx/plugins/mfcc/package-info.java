/** Log mel filter-bank outputs, their cepstra, and the translation of HCopy configurations into these stages. */
@NullMarked
package dev.syrinx.plugins.mfcc;

import org.jspecify.annotations.NullMarked;
