package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.Spaces;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of all the text in a value, at any depth, before a rule sees it.
 *
 * @param verbatim whether the value is spared, whatever the values around it ask for
 */
public record TextCleanup(boolean trim, boolean blankAsNull, boolean verbatim) {
    public static final TextCleanup NONE = of(false, false);
    public static final TextCleanup VERBATIM = new TextCleanup(false, false, true);

    public static TextCleanup of(boolean trim, boolean blankAsNull) {
        return new TextCleanup(trim, blankAsNull, false);
    }

    /** All that the nodes of a tree ask for, wherever they stand. */
    public static TextCleanup anywhereIn(Node tree) {
        TextCleanup all = tree.nodes().map(node -> node.notes().cleanup()).reduce(NONE, TextCleanup::and);
        return of(all.trim, all.blankAsNull);
    }

    public TextCleanup and(TextCleanup other) {
        return new TextCleanup(trim || other.trim, blankAsNull || other.blankAsNull, verbatim || other.verbatim);
    }

    public boolean changesText() {
        return !verbatim && (trim || blankAsNull);
    }

    /** The same instance if nothing changes, and null for blank text that is read so. */
    public @Nullable String apply(String text) {
        String trimmed = Spaces.trim(text);
        return blankAsNull && trimmed.isEmpty() ? null : trim ? trimmed : text;
    }

    /** The change to a single value. {@code missing} is what blank text is read as: null or ABSENT. */
    public Rewrite rewrite(@Nullable Object missing) {
        String source = blankAsNull ? trim ? "trim|blank_as_null" : "blank_as_null" : "trim";
        Rewrite.Change change = (value, scope) -> {
            if (!(value instanceof String text)) {
                return value;
            }
            String cleaned = apply(text);
            return cleaned == null ? missing : cleaned;
        };
        return Rewrite.of(source, change).as(blankAsNull ? Rewrite.Role.BLANK_AS_NULL : Rewrite.Role.TRIM_ALL);
    }
}
