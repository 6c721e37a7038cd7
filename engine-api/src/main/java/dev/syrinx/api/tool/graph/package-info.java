/** Models that come with their search graph, as Kaldi's and Vosk's do. */
@NullMarked
package dev.syrinx.api.tool.graph;

import org.jspecify.annotations.NullMarked;
