package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Limits;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a configured Portcullis gives to the rules.
 *
 * @param rulesets the rules that each ruleset's name stands for, as they were given
 * @param services what rules reach outside with, such as look-ups, by interface
 */
public record Settings(
        Catalogue catalogue, Map<String, Object> rulesets, Clock clock, Limits limits, Map<Class<?>, Object> services) {

    public <T> @Nullable T service(Class<T> type) {
        return type.cast(services.get(type));
    }
}
