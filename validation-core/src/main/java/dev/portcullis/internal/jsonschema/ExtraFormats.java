package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.format.Color;
import dev.portcullis.internal.format.JsonText;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Constraint;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The formats that schemas use though no supported draft defines them. A schema may mean something else by these names,
 * so each is checked only if it is asked for.
 */
public record ExtraFormats(Set<String> names) {
    public static final ExtraFormats NONE = new ExtraFormats(Set.of());

    private static final Map<String, Predicate<String>> TESTS =
            Map.of("json", JsonText::isValid, "color", Color::isValid);

    public static ExtraFormats of(List<String> names) {
        for (String name : names) {
            if (!TESTS.containsKey(name)) {
                throw new SchemaException(
                        "",
                        "There is no extra format \"" + name + "\".",
                        Spelling.didYouMean(name, TESTS.keySet(), "Use json or color."));
            }
        }
        return new ExtraFormats(Set.copyOf(names));
    }

    /** The check of a format, which reports the rule of the same name, or null if it was not asked for. */
    @Nullable
    Constraint constraint(String format) {
        Predicate<String> test = names.contains(format) ? TESTS.get(format) : null;
        return test == null ? null : Formats.onText(format, test).exportsLoosely(Keywords.of("format", format));
    }
}
