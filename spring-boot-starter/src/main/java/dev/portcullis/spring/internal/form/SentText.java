package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Spaces;
import dev.portcullis.internal.tree.TextCleanup;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;

/**
 * Cleans one argument's text before anything else looks at it, so that a blank value is in every way an empty one.
 *
 * @param cleanups tells what is asked for at a path inside the argument
 */
public record SentText(Function<Path, TextCleanup> cleanups) {
    public static final SentText UNCLEANED = new SentText(path -> TextCleanup.NONE);

    private static final Set<Class<?>> NEVER_CLEANED = Set.of(Character.class, char[].class, byte[].class);

    /** Whether any cleanup could change a text, which takes white space at one of its ends. */
    public static boolean mayChange(String text) {
        return Spaces.trim(text).length() != text.length();
    }

    /** One value that was sent for a place of this type. For a list, it is the first item. */
    public @Nullable Object cleaned(@Nullable Object sent, TypeDescriptor declared, Path path) {
        if (!(sent instanceof String text && mayChange(text))) {
            return sent;
        }
        TypeDescriptor type = TextTypes.unwrapped(declared);
        if (TextTypes.isList(type)) {
            return cleaned(text, TextTypes.inner(type), Trees.below(path, 0));
        }
        return NEVER_CLEANED.contains(type.getObjectType())
                ? text
                : Objects.requireNonNullElse(cleanups.apply(path).apply(text), "");
    }
}
