package dev.portcullis.spring.parity.property;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A Java type that is to be generated. Each is used in one place only, so that the types of a subject form a tree. */
sealed interface TypeSpec permits Scalar, TypeSpec.Container, TypeSpec.Wrapper, TypeSpec.Pojo, TypeSpec.Hierarchy {

    /** The values directly inside one of this type. */
    List<ValueSpec> parts();

    record Container(Kind kind, ValueSpec item) implements TypeSpec {
        enum Kind {
            LIST,
            SET,
            ARRAY,
            MAP,
            OPTIONAL
        }

        boolean isSentAsArray() {
            return kind != Kind.MAP && kind != Kind.OPTIONAL;
        }

        @Override
        public List<ValueSpec> parts() {
            return List.of(item);
        }
    }

    /** A record that is sent as its one component. A delegating creator makes it, or else its own deserializer. */
    record Wrapper(String name, boolean delegating, ValueSpec content) implements TypeSpec {
        @Override
        public List<ValueSpec> parts() {
            return List.of(content);
        }
    }

    /**
     * A record or bean.
     *
     * @param separator what its naming strategy puts between words, or nothing if it has none
     * @param fromString whether it has an extra constructor that takes a String for its first property
     * @param anySetter the values of its any-setter, or null
     */
    record Pojo(
            String name,
            Style style,
            String separator,
            boolean anyCase,
            boolean fromString,
            List<PropertySpec> properties,
            @Nullable ValueSpec anySetter)
            implements TypeSpec {
        static boolean unwrapsAnySetter(List<PropertySpec> properties) {
            return properties.stream()
                    .anyMatch(each -> each.isUnwrapped()
                            && each.value.type instanceof Pojo inner
                            && (inner.anySetter() != null || unwrapsAnySetter(inner.properties())));
        }

        enum Style {
            RECORD,
            SETTERS,
            PUBLIC_FIELDS,
            CREATOR,
            BUILDER;

            boolean isMutable() {
                return this == SETTERS || this == PUBLIC_FIELDS;
            }
        }

        @Nullable
        PropertySpec flag() {
            return properties.stream()
                    .filter(property -> property.flag)
                    .findFirst()
                    .orElse(null);
        }

        @Override
        public List<ValueSpec> parts() {
            return Stream.concat(properties.stream().map(property -> property.value), Stream.ofNullable(anySetter))
                    .toList();
        }
    }

    /** An interface and its subtypes, whose type ids are their names. With a fallback, the first is the default. */
    record Hierarchy(String name, Inclusion inclusion, String idKey, boolean fallback, List<Pojo> subtypes)
            implements TypeSpec {
        enum Inclusion {
            PROPERTY,
            EXISTING_PROPERTY,
            EXTERNAL_PROPERTY,
            WRAPPER_OBJECT,
            WRAPPER_ARRAY,
            DEDUCTION
        }

        @Override
        public List<ValueSpec> parts() {
            return subtypes.stream()
                    .flatMap(subtype -> subtype.parts().stream())
                    .toList();
        }
    }
}
