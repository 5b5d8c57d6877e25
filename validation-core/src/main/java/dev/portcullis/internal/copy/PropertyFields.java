package dev.portcullis.internal.copy;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.GenericContainers;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.JavaProperty;
import dev.portcullis.internal.type.TypeComplaints;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** The properties of one type that a rule may change, and the fields that hold them. */
final class PropertyFields {
    private final Map<String, DeclaredType> fields;
    private final Map<String, DeclaredType> properties;

    /** The fields that no getter is named after, such as {@code _name} beside {@code getName()}. */
    private final List<String> unnamed;

    private final boolean data;

    PropertyFields(DeclaredType type) {
        List<String> exposed = Shape.of(type.raw()).names();
        this.fields = type.fields();
        this.properties = new LinkedHashMap<>(fields);
        this.unnamed =
                fields.keySet().stream().filter(name -> !exposed.contains(name)).toList();
        this.data = JavaLayouts.isData(type.raw());
        if (!data) {
            GenericContainers.parts(type).forEach(properties::putIfAbsent);
        } else if (!unnamed.isEmpty()) {
            JavaProperty.of(type).forEach((name, property) -> {
                if (unnamed.stream().anyMatch(field -> resembles(field, name))) {
                    properties.putIfAbsent(name, property.type());
                }
            });
        }
    }

    private static boolean resembles(String field, String property) {
        return field.toLowerCase(Locale.ROOT).contains(property.toLowerCase(Locale.ROOT));
    }

    Map<String, DeclaredType> properties() {
        return properties;
    }

    boolean isField(String name) {
        return fields.containsKey(name);
    }

    /** The field behind a property of an object. Empty for a getter that computes its value. */
    Optional<String> fieldFor(String name, Object owner) {
        if (isField(name) || !(data || Containers.isIterableObject(owner))) {
            return Optional.of(name);
        }
        Object value = Containers.get(owner, name);
        Predicate<String> holds = field -> Objects.equals(value, Containers.get(owner, field));
        if (data) {
            return unnamed.stream()
                    .filter(field -> resembles(field, name))
                    .filter(holds)
                    .findFirst();
        }
        // A framework's container may keep its content in a field of any name.
        return Optional.of(fields.keySet().stream()
                .filter(holds)
                .findFirst()
                .orElseThrow(() -> UnreadableValue.value(TypeComplaints.REFUSED).under(name)));
    }
}
