/**
 * Both ends of work on a cluster. The driver divides speech into shares and sends jobs, which are plain records. A
 * worker does a job on a share with the same code that does it on one machine.
 */
@NullMarked
package dev.syrinx.core.run.cluster;

import org.jspecify.annotations.NullMarked;
