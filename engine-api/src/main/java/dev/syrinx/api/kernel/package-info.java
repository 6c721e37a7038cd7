/** The numeric kernels that plugins may call. They run on SIMD where the JVM allows it. */
@NullMarked
package dev.syrinx.api.kernel;

import org.jspecify.annotations.NullMarked;
