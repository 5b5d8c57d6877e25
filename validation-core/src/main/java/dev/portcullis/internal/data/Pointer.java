package dev.portcullis.internal.data;

import java.util.List;
import java.util.stream.Stream;

/** The syntax of a JSON Pointer (RFC 6901), without the percent-encoding that it has in a URI. */
public final class Pointer {
    private Pointer() {}

    /** A key as it is written between the slashes. */
    public static String token(String key) {
        return key.replace("~", "~0").replace("/", "~1");
    }

    /** The keys that a pointer names. What stands before its first slash, such as {@code #}, is passed over. */
    public static List<String> keys(String pointer) {
        return Stream.of(pointer.split("/", -1))
                .skip(1)
                .map(token -> token.replace("~1", "/").replace("~0", "~"))
                .toList();
    }
}
