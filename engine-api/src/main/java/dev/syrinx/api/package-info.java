/** The entry point for programs that embed Syrinx. Plugins implement the interfaces of the packages below this one. */
@NullMarked
package dev.syrinx.api;

import org.jspecify.annotations.NullMarked;
