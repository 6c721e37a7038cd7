/** Front ends: chains of stages that turn audio into features. */
@NullMarked
package dev.syrinx.api.frontend;

import org.jspecify.annotations.NullMarked;
