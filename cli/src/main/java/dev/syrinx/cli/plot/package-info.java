/** Pictures of audio and its features: SVG around PNG rasters, so that drawing them needs no display and no font. */
@NullMarked
package dev.syrinx.cli.plot;

import org.jspecify.annotations.NullMarked;
