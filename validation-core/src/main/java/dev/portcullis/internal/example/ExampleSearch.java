package dev.portcullis.internal.example;

import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Pointer;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.export.Fragment;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guesses a document, and guesses again at the places that the validator complains about. */
public final class ExampleSearch {
    private static final int MOST_ROUNDS = 600;
    /** The size of all guesses together. A huge one counts as a third of it. */
    private static final long MOST_WORK = 15L * Guess.MOST_SIZE;

    private final Attempts attempts;
    private final Random random;
    /** The fields that take their values from others, with the violation that said so. */
    private final Map<List<String>, Violation> copies = new LinkedHashMap<>();

    private ExampleSearch(long seed) {
        this.attempts = new Attempts(seed);
        this.random = new Random(seed);
    }

    /** A document that the validator accepts. */
    public static @Nullable Object find(
            Map<String, Object> jsonSchema, Validator validator, long seed, Settings settings) {
        Fragment schema = withoutCustomArguments(jsonSchema, settings.catalogue());
        return new ExampleSearch(seed).find(schema, validator, settings.clock());
    }

    /** A guess takes hints from the arguments of built-in rules, which a rule that replaces one need not share. */
    private static Fragment withoutCustomArguments(Object jsonSchema, Catalogue rules) {
        Fragment schema =
                Fragment.read(jsonSchema).everywhere(part -> part.withoutRules(rule -> givesNoHint(rule, rules)));
        if (!(schema.get("$defs") instanceof Map<?, ?> named)) {
            return schema;
        }
        Map<Object, Fragment> definitions = new LinkedHashMap<>();
        named.forEach((name, definition) -> definitions.put(name, withoutCustomArguments(definition, rules)));
        return schema.with("$defs", definitions);
    }

    private static boolean givesNoHint(String rule, Catalogue rules) {
        String name = rule.split(":", 2)[0];
        return rules.isCustom(name) && (rule.contains(":") || Catalogue.isAdded(name));
    }

    private @Nullable Object find(Fragment schema, Validator validator, Clock clock) {
        List<Violation> fewest = List.of();
        long work = 0;
        for (int round = 0; round < MOST_ROUNDS && work < MOST_WORK; round++) {
            Guess guess = new Guess(schema, attempts, clock);
            Object document = guess.document();
            copies.forEach((path, violation) -> copy(document, path, violation));
            List<Violation> violations = validator.validate(document).violations();
            if (violations.isEmpty()) {
                return document;
            }
            fewest = fewest.isEmpty() || violations.size() <= fewest.size() ? violations : fewest;
            violations.stream().flatMap(this::suspects).distinct().toList().forEach(attempts::retry);
            work += guess.size() < Guess.MOST_SIZE / 2 ? guess.size() : MOST_WORK / 3;
        }
        Violation stubborn = fewest.get(0);
        throw new SchemaException(
                stubborn.path(),
                "No valid example was found; the closest guess failed the rule \"" + stubborn.code() + "\": "
                        + stubborn.message(),
                "Check that the rules do not contradict each other, or suggest a value with a default or with examples.");
    }

    /** The value itself, and once it has failed a few times also those around it and those that it is compared with. */
    private Stream<List<String>> suspects(Violation violation) {
        List<String> path = segments(violation.pointer());
        if (hasTrait(violation, Trait.MATCHES_VALUE) || hasTrait(violation, Trait.MATCHES_KEY)) {
            copies.put(path, violation);
        }
        List<List<String>> suspects = new ArrayList<>(List.of(path));
        if (attempts.at(path) >= 2) {
            for (int length = path.size() - 1; length >= 0 && random.nextInt(3) == 0; length--) {
                suspects.add(path.subList(0, length));
            }
            others(violation).filter(other -> random.nextInt(3) == 0).forEach(suspects::add);
        }
        return suspects.stream();
    }

    private static boolean hasTrait(Violation violation, Trait trait) {
        return violation instanceof WordedFailure worded
                && Catalogue.hasTrait(WordedFailure.failureOf(worded).complaint(), trait);
    }

    private static List<String> segments(String pointer) {
        return Pointer.keys(URLDecoder.decode(pointer.replace("+", "%2B"), StandardCharsets.UTF_8));
    }

    /** The paths that a violation's params may name. */
    private static Stream<List<String>> others(Violation violation) {
        return Stream.of("other", "others", "date")
                .map(violation.params()::get)
                .filter(Objects::nonNull)
                .flatMap(param -> param instanceof List<?> list ? list.stream() : Stream.of(param))
                .map(other -> List.of(String.valueOf(other).split("\\.", -1)));
    }

    @SuppressWarnings("unchecked") // A guess is made of changeable maps and lists of any values.
    private static void copy(@Nullable Object document, List<String> path, Violation violation) {
        Object value = read(document, others(violation).findFirst().orElse(path));
        if (hasTrait(violation, Trait.MATCHES_KEY)) {
            value = value instanceof Map<?, ?> map && !map.isEmpty()
                    ? map.keySet().iterator().next()
                    : Values.ABSENT;
        }
        if (path.isEmpty() || value == Values.ABSENT || read(document, path) == Values.ABSENT) {
            return;
        }
        String name = path.get(path.size() - 1);
        Object parent = read(document, path.subList(0, path.size() - 1));
        if (parent instanceof Map<?, ?> map) {
            ((Map<String, @Nullable Object>) map).put(name, Plain.copy(value));
        } else if (parent instanceof List<?> list) {
            ((List<@Nullable Object>) list).set(Containers.index(name), Plain.copy(value));
        }
    }

    /** A wildcard reads the first item or member. */
    private static @Nullable Object read(@Nullable Object document, List<String> path) {
        Object value = document;
        for (String name : path) {
            Collection<@Nullable Object> all = name.equals("*") ? Containers.values(value) : List.of();
            value = all.isEmpty() ? Containers.get(value, name) : all.iterator().next();
        }
        return value;
    }
}
