package dev.portcullis;

import dev.portcullis.internal.message.WordedFailure;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One thing that is wrong with the data. It never shows the rejected value, unless its message asks for it.
 *
 * <p>Portcullis implements this interface; applications should not.
 */
public interface Violation {
    /**
     * Returns a violation for an application's own check, to throw in a {@link ViolationException}.
     *
     * @param path the dotted path, with {@code \.} for a dot in a key
     * @param code a name for what is wrong
     * @param message the message, which may have placeholders such as {@code :attribute}
     */
    static Violation of(String path, String code, String message) {
        return WordedFailure.raised(path, code, Map.of(), message);
    }

    /** Returns a violation with the translated message for its code, such as {@code unique}, filled from params. */
    static Violation of(String path, String code, Map<String, ?> params) {
        return WordedFailure.raised(path, code, params, null);
    }

    /** Returns the dotted path, such as {@code items.2.sku}; empty for the value itself. A huge key is shortened. */
    String path();

    /**
     * Returns the JSON Pointer as a URI fragment, such as {@code #/items/2/sku}. It is exact where a key has a dot. It ends
     * before a key that can't be written: one of more than 20,000 characters, or one with half of a surrogate pair.
     */
    String pointer();

    /** Returns the name of the rule that failed. */
    String code();

    /** Returns the rule's arguments by name, such as {@code max}. */
    Map<String, Object> params();

    /** Returns the message in English. */
    default String message() {
        return message(Locale.ENGLISH);
    }

    /** Returns the message in a locale's language, or in English if there is none in it. */
    String message(Locale locale);

    /** Returns, for a failed choice such as {@code any_of}, the violations of its closest branch; otherwise none. */
    List<Violation> causes();

    /**
     * Returns where the rule that failed is written in a Cerberus schema, such as {@code lines.schema.schema.sku.regex}.
     * It is empty for an unknown field and for the other schema languages, and no response has it.
     */
    default String schemaPath() {
        return "";
    }
}
