/**
 * A content-addressed cache: work is stored under a digest of all that it depends on, so nothing in it is ever stale.
 */
@NullMarked
package dev.syrinx.core.base.cache;

import org.jspecify.annotations.NullMarked;
