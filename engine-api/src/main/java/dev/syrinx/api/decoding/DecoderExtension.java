package dev.syrinx.api.decoding;

import dev.syrinx.api.extension.NamedExtension;
import dev.syrinx.api.extension.Options;
import dev.syrinx.api.extension.Services;

/** A way to search. It knows unit models only by their graphs, so it works with all of them. */
public interface DecoderExtension extends NamedExtension {
    Decoder create(Options options, SearchSpace space, Services services);
}
