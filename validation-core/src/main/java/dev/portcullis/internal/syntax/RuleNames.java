package dev.portcullis.internal.syntax;

import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rule or ruleset that a name stands for. As in Laravel, neither case nor what stands between the words
 * matters, so {@code RequiredIf} and {@code required-if} are other spellings of {@code required_if}.
 */
public final class RuleNames {
    private final Settings settings;

    /** Null until a name is met that is not registered as it is written. */
    private @Nullable Map<String, List<String>> byLetters;

    public RuleNames(Settings settings) {
        this.settings = settings;
    }

    /** Whether a rule or ruleset has exactly this name. */
    boolean isRegistered(String name) {
        return settings.catalogue().find(name) != null || settings.rulesets().containsKey(name);
    }

    /** Whether a name is not registered itself, but is another spelling of one that is. */
    boolean isOtherSpelling(String written) {
        return !registered(written).equals(written);
    }

    /**
     * The registered name, or the text itself if there is none. Of several that fit, a built-in rule that was added later
     * yields, and otherwise only the snake-case one counts.
     */
    public String registered(String written) {
        if (isRegistered(written)) {
            return written;
        }
        if (byLetters == null) {
            byLetters = Stream.concat(settings.catalogue().names().stream(), settings.rulesets().keySet().stream())
                    .distinct()
                    .collect(Collectors.groupingBy(RuleNames::letters));
        }
        List<String> fitting = byLetters.getOrDefault(letters(written), List.of());
        if (fitting.size() > 1) {
            fitting = fitting.stream()
                    .filter(name -> !settings.catalogue().usesAdded(name))
                    .toList();
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        String snakeCase = Spelling.snakeCase(written);
        return fitting.contains(snakeCase) ? snakeCase : written;
    }

    private static String letters(String name) {
        return name.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
    }
}
