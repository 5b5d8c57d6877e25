package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Limits;
import dev.portcullis.spi.HostResolver;
import dev.portcullis.spi.LookupValue;
import dev.portcullis.spi.Lookups;
import java.time.Clock;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a configured Portcullis gives to the rules.
 *
 * @param rulesets the rules that each ruleset's name stands for, as they were given
 * @param lookups the stored data, or null if the application has none
 * @param lookupValues what the application supplies for a {@code {name}} in a look-up
 * @param properties gives the value for a {@code ${name}} in an annotation, or null if there is no such property
 */
public record Settings(
        Catalogue catalogue,
        Map<String, Object> rulesets,
        Clock clock,
        Limits limits,
        @Nullable Lookups lookups,
        Map<String, LookupValue> lookupValues,
        HostResolver hostResolver,
        Function<String, @Nullable String> properties) {

    public Settings withProperties(Function<String, @Nullable String> source) {
        return new Settings(catalogue, rulesets, clock, limits, lookups, lookupValues, hostResolver, source);
    }
}
