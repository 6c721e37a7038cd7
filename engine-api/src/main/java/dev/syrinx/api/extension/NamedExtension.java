package dev.syrinx.api.extension;

import java.util.List;
import org.pf4j.ExtensionPoint;

/**
 * A stateless, thread-safe factory that users choose by name. A plugin implements one of the sub-interfaces in a public
 * class with a public constructor without arguments, and marks it {@code @org.pf4j.Extension}.
 */
public interface NamedExtension extends ExtensionPoint {
    /** Lower-case letters, digits and hyphens; unique among the extensions of one kind. */
    String name();

    /** One line for {@code syrinx plugins}. */
    String summary();

    /** Every option that it reads. Parsing, checking and help all come from this list. */
    default List<Option<?>> options() {
        return List.of();
    }
}
