/** The bundled network for US English. */
@NullMarked
package dev.syrinx.plugins.englishtdnn;

import org.jspecify.annotations.NullMarked;
