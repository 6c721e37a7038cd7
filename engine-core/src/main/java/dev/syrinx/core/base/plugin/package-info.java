/**
 * The plugin host: loads jars through PF4J, survives broken ones, and resolves their extensions once into a registry.
 */
@NullMarked
package dev.syrinx.core.base.plugin;

import org.jspecify.annotations.NullMarked;
