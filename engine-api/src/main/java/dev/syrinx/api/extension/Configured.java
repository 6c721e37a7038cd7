package dev.syrinx.api.extension;

/**
 * An extension with the options that the user gave it.
 *
 * @param <E> the kind of extension
 */
public record Configured<E extends NamedExtension>(E extension, Options options) {}
