package dev.portcullis.internal.rules;

import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A check with the messages and parameters that were added to it. */
public record DescribedCheck(Check check, Map<String, Object> params, Map<String, String> messages) implements Check {
    public static DescribedCheck of(Check check) {
        return check instanceof DescribedCheck described
                ? described
                : new DescribedCheck(check, check.params(), Map.of());
    }

    public DescribedCheck plusMessage(Locale language, String message) {
        Map<String, String> more = new HashMap<>(messages);
        more.put(language.toLanguageTag(), message);
        return new DescribedCheck(check, params, more);
    }

    public DescribedCheck plusParam(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(params);
        more.put(name, value);
        return new DescribedCheck(check, Collections.unmodifiableMap(more), messages);
    }

    @Override
    public boolean test(Object value, Context context) {
        return check.test(value, context);
    }

    @Override
    public @Nullable String message(Locale locale) {
        for (String tag : List.of(locale.toLanguageTag(), locale.getLanguage(), Locale.ROOT.toLanguageTag())) {
            if (messages.containsKey(tag)) {
                return messages.get(tag);
            }
        }
        return check.message(locale);
    }

    @Override
    public Map<String, Object> jsonSchema() {
        return check.jsonSchema();
    }

    @Override
    public boolean checksPresence() {
        return check.checksPresence();
    }

    @Override
    public boolean whenMissing(Context context) {
        return check.whenMissing(context);
    }
}
