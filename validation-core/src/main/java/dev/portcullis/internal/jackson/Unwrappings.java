package dev.portcullis.internal.jackson;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.util.NameTransformer;

/**
 * The {@code @JsonUnwrapped} properties that shape the names in an object.
 *
 * @param steps the innermost first
 * @param direct whether the object is itself unwrapped, and not just a property of one that is
 */
record Unwrappings(List<Step> steps, boolean direct) {
    static final Unwrappings NONE = new Unwrappings(List.of(), false);

    /** One unwrapping, and the type whose property asks for it. */
    record Step(JavaType holder, NameTransformer renaming) {}

    /** For the object that a step unwraps. */
    Unwrappings into(Step step) {
        return new Unwrappings(Stream.concat(Stream.of(step), steps.stream()).toList(), true);
    }

    /** For the value of an ordinary property, to whose own properties Jackson gives the prefixes and suffixes too. */
    Unwrappings below() {
        return renamings().allMatch(renaming -> renaming == NameTransformer.NOP) ? NONE : new Unwrappings(steps, false);
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    /** Whether a step would go round in a circle, since its holder is inside one of the same type. */
    boolean repeats(Step step) {
        return steps.stream().anyMatch(each -> each.holder().equals(step.holder()));
    }

    /** A text that differs wherever the prefixes and suffixes do. */
    String affixes() {
        return renamings().map(renaming -> renaming.transform("|")).collect(Collectors.joining());
    }

    /** The deserializer that Jackson makes of a plain one for these unwrappings. */
    ValueDeserializer<?> applyTo(ValueDeserializer<?> plain, DeserializationContext context) {
        ValueDeserializer<?> deserializer = plain;
        for (NameTransformer renaming : renamings().toList()) {
            deserializer = deserializer.unwrappingDeserializer(context, renaming);
        }
        return deserializer;
    }

    private Stream<NameTransformer> renamings() {
        return steps.stream().map(Step::renaming);
    }
}
