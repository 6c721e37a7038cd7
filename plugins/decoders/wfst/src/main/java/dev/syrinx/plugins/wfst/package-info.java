/** The search through a given graph, and the lattices that it leaves. */
@NullMarked
package dev.syrinx.plugins.wfst;

import org.jspecify.annotations.NullMarked;
