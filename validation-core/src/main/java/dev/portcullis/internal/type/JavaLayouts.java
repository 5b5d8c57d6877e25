package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Shape;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.type.ObjectLayout.Presence;
import dev.portcullis.internal.type.ObjectLayout.Property;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Describes types as plain Java sees them: Java's names, and no conversions. Not thread-safe. */
public final class JavaLayouts {

    private final Map<DeclaredType, ObjectLayout> objects = new HashMap<>();
    private final Set<DeclaredType> openContainers = new HashSet<>();

    private final Hierarchies hierarchies;

    /** Reads the annotations that list a type's subtypes. */
    @FunctionalInterface
    public interface Hierarchies {
        /** Null if no annotation lists them. */
        @Nullable
        SubtypeLayout of(Class<?> base, Function<Class<?>, TypedPosition> describe);
    }

    public JavaLayouts(Hierarchies hierarchies) {
        this.hierarchies = hierarchies;
    }

    public TypedPosition position(DeclaredType type) {
        if (Wrapper.of(type.raw()) != null) {
            return content(type);
        }
        Layout layout = layout(type.bare());
        boolean ownRules = layout instanceof ObjectLayout || layout instanceof SubtypeLayout;
        return TypedPosition.of(ownRules ? type : type.with(TypeAnnotations.ofClass(type.raw())), layout);
    }

    private TypedPosition content(DeclaredType wrapper) {
        // A class that wraps its own kind has no end.
        if (!openContainers.add(wrapper)) {
            return TypedPosition.ANYTHING;
        }
        DeclaredType content = wrapper.content();
        TypedPosition position = position(content).with(wrapper.annotations()).wrappedIn(wrapper.raw());
        openContainers.remove(wrapper);
        return wrapper.isOptional() || content.raw() == Void.class ? position.with(TypeAnnotations.NULLABLE) : position;
    }

    /** An envelope as an object, for rules that name its headers. */
    public TypedPosition wholeEnvelope(DeclaredType type) {
        String content = Objects.requireNonNull(Wrapper.of(type.raw())).property();
        ObjectLayout parts = new ObjectLayout(DeclaredType.UNKNOWN, ObjectLayout.Reading.PLAIN);
        for (String name : Shape.of(type.raw()).names()) {
            TypedPosition position = name.equals(content) ? position(type.content()) : TypedPosition.UNREAD;
            parts.add(Property.of(name, List.of(name), position, Presence.OPTIONAL));
        }
        return TypedPosition.of(DeclaredType.of(Object.class).with(type.annotations()), parts);
    }

    private Layout layout(DeclaredType type) {
        Class<?> raw = type.raw();
        ScalarLayout scalar = ScalarLayout.of(raw);
        if (scalar != null) {
            return scalar;
        }
        if (raw == Object.class || JsonNode.class.isAssignableFrom(raw)) {
            return TypedPosition.ANYTHING.layout();
        }
        if (raw.isEnum()) {
            Map<Object, Object> names = new LinkedHashMap<>();
            Arrays.stream(raw.getEnumConstants()).forEach(constant -> names.put(constant, Containers.name(constant)));
            return new Layout.Constants(names, false);
        }
        if (raw.isArray()
                || raw == Iterable.class
                || Collection.class.isAssignableFrom(raw)
                || Map.class.isAssignableFrom(raw)) {
            return container(type);
        }
        if (!isData(raw)) {
            return foreign(type);
        }
        SubtypeLayout subtypes = Modifier.isAbstract(raw.getModifiers()) ? subtypes(type) : null;
        return subtypes == null ? object(type) : subtypes;
    }

    /** A type of the JDK or of a framework. Nothing is asked of it but that the values it holds are of their types. */
    private Layout foreign(DeclaredType type) {
        ObjectLayout known = objects.get(type);
        if (known != null) {
            return known;
        }
        Map<String, DeclaredType> parts = GenericContainers.parts(type);
        if (parts.isEmpty()) {
            return GenericContainers.isSequence(type) ? container(type) : new Layout.Opaque(null);
        }
        ObjectLayout object = new ObjectLayout(type, ObjectLayout.Reading.PLAIN);
        objects.put(type, object);
        Set<String> names = new LinkedHashSet<>(Shape.of(type.raw()).names());
        names.addAll(parts.keySet());
        for (String name : names) {
            DeclaredType part = parts.get(name);
            TypedPosition position = part == null ? TypedPosition.UNREAD : position(part);
            object.add(Property.of(name, List.of(name), position, Presence.OPTIONAL));
        }
        return object;
    }

    /** Whether a class is a record or bean of the application, or of a library that is no framework. */
    public static boolean isData(Class<?> raw) {
        return Kind.ofClass(raw) == Kind.MAP
                && raw.getClassLoader() != null
                && (!Frameworks.owns(raw) || declaresRules(raw));
    }

    /** Whether a class has rules on itself or on its own properties, which no framework's class does. */
    public static boolean declaresRules(Class<?> raw) {
        return isTrueIfReadable(() -> !TypeAnnotations.ofClass(raw).rules().isEmpty()) || hasRulesOnProperties(raw);
    }

    public static boolean hasRulesOnProperties(Class<?> raw) {
        return isTrueIfReadable(() -> JavaProperty.of(DeclaredType.of(raw)).values().stream()
                .anyMatch(property -> property.type().declaresRules()));
    }

    private static boolean isTrueIfReadable(BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (LinkageError | TypeNotPresentException | IllegalStateException unreadable) {
            // A framework's class may name a dependency that the application lacks, or be in a closed module.
            return false;
        }
    }

    private Layout container(DeclaredType type) {
        if (!openContainers.add(type)) {
            return new Layout.Opaque(null);
        }
        Layout layout = Map.class.isAssignableFrom(type.raw())
                ? new Layout.Dictionary(
                        position(type.argument(Map.class, 0)).asContent(),
                        position(type.argument(Map.class, 1)).asContent(),
                        null)
                : new Layout.Sequence(position(type.item()).asContent(), Set.class.isAssignableFrom(type.raw()));
        openContainers.remove(type);
        return layout;
    }

    private @Nullable SubtypeLayout subtypes(DeclaredType type) {
        Function<Class<?>, TypedPosition> describe = subtype -> {
            DeclaredType narrowed = type.narrow(subtype);
            return isData(subtype) ? TypedPosition.of(narrowed, object(narrowed)) : position(narrowed);
        };
        SubtypeLayout marked = hierarchies.of(type.raw(), describe);
        if (marked != null) {
            return marked;
        }
        Map<String, TypedPosition> options = new LinkedHashMap<>();
        permitted(type.raw()).forEach(subtype -> options.put(subtype.getName(), describe.apply(subtype)));
        return type.raw().isSealed()
                ? new SubtypeLayout(SubtypeLayout.Style.UNMARKED, "", options, null, Map.of(), null)
                : null;
    }

    private static Stream<Class<?>> permitted(Class<?> type) {
        return type.isSealed() && Modifier.isAbstract(type.getModifiers())
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(JavaLayouts::permitted)
                : Stream.of(type);
    }

    private ObjectLayout object(DeclaredType type) {
        ObjectLayout known = objects.get(type);
        if (known != null) {
            return known;
        }
        ObjectLayout object = new ObjectLayout(type, ObjectLayout.Reading.PLAIN);
        objects.put(type, object);
        Set<DeclaredType> outer = Set.copyOf(openContainers);
        openContainers.clear();
        JavaProperty.of(type).values().forEach(property -> object.add(property(type, property)));
        if (Modifier.isAbstract(type.raw().getModifiers())) {
            type.arguments().forEach(argument -> object.addHeld(position(argument)));
        }
        openContainers.addAll(outer);
        return object;
    }

    /** A getter that computes its value is left alone unless it has rules; it may be costly, or never end. */
    public Property property(DeclaredType owner, JavaProperty property) {
        boolean checked = property.stored() || hasWrittenRules(property.type());
        boolean promised = property.stored() && property.exposed();
        TypedPosition position = checked ? position(property.type()) : TypedPosition.UNREAD;
        Presence presence = promised && !KotlinDeclarations.hasDefault(owner.raw(), property.name())
                ? Presence.AS_DECLARED
                : Presence.OPTIONAL;
        return Property.of(property.name(), List.of(property.name()), position, presence);
    }

    public static boolean hasWrittenRules(DeclaredType type) {
        return !type.annotations().rules().isEmpty()
                || type.arguments().stream().anyMatch(JavaLayouts::hasWrittenRules);
    }
}
