package dev.portcullis.internal.jackson;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.util.NameTransformer;

/**
 * The {@code @JsonUnwrapped} properties that shape the names in an object.
 *
 * @param members the innermost first
 * @param direct whether the object is itself unwrapped, and not just a property of one that is
 */
record Unwrappings(List<BeanMembers.Member> members, boolean direct) {
    static final Unwrappings NONE = new Unwrappings(List.of(), false);

    /** For the object that a member unwraps. */
    Unwrappings into(BeanMembers.Member member) {
        return new Unwrappings(
                Stream.concat(Stream.of(member), members.stream()).toList(), true);
    }

    /** For the value of an ordinary property, to whose own properties Jackson gives the prefixes and suffixes too. */
    Unwrappings below() {
        return renamings().allMatch(renaming -> renaming == NameTransformer.NOP)
                ? NONE
                : new Unwrappings(members, false);
    }

    boolean isEmpty() {
        return members.isEmpty();
    }

    /** Whether unwrapping this member again would go round in a circle. */
    boolean includes(BeanMembers.Member member) {
        return members.stream()
                .anyMatch(each ->
                        each.property().getMember().equals(member.property().getMember()));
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
        return members.stream().map(member -> requireNonNull(member.unwrapping()));
    }
}
