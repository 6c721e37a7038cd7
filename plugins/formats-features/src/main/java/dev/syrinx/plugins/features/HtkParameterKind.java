package dev.syrinx.plugins.features;

import dev.syrinx.api.report.UsageException;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/**
 * The code in an HTK file's header for a name such as {@code MFCC_0_D_A} (The HTK Book, "Storage of Parameter Files").
 */
final class HtkParameterKind {
    /** Those that are stored as floats. */
    private static final Map<String, Integer> BASES = Map.of(
            "LPC",
            1,
            "LPREFC",
            2,
            "LPCEPSTRA",
            3,
            "LPDELCEP",
            4,
            "MFCC",
            6,
            "FBANK",
            7,
            "MELSPEC",
            8,
            "USER",
            9,
            "PLP",
            11);

    /** Those that describe the values. The others, C, K and V, change how they are stored. */
    private static final Map<String, Integer> QUALIFIERS =
            Map.of("E", 0x40, "N", 0x80, "D", 0x100, "A", 0x200, "Z", 0x800, "0", 0x2000, "T", 0x8000);

    private HtkParameterKind() {}

    static int code(String name) {
        String[] parts = name.toUpperCase(Locale.ROOT).split("_", -1);
        int code = lookUp("HTK parameter kind", parts[0], BASES);
        for (int i = 1; i < parts.length; i++) {
            code |= lookUp("HTK qualifier", parts[i], QUALIFIERS);
        }
        return code;
    }

    private static int lookUp(String what, String name, Map<String, Integer> codes) {
        Integer code = codes.get(name);
        if (code == null) {
            throw new UsageException("The " + what + " '" + name + "' cannot be written. The choices are: "
                    + String.join(", ", new TreeSet<>(codes.keySet())) + ".");
        }
        return code;
    }
}
