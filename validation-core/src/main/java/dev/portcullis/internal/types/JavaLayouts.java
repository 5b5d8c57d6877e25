package dev.portcullis.internal.types;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.types.Composite.Presence;
import dev.portcullis.internal.types.Composite.Property;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** Describes types as plain Java sees them: Java's names, and no conversions. Not thread-safe. */
public final class JavaLayouts {

    /** Their objects are passed around as services and handles, and are no data to check. */
    private static final List<String> FRAMEWORKS = List.of(
            "org.springframework.",
            "org.reactivestreams.",
            "reactor.",
            "jakarta.",
            "kotlin.coroutines.",
            "kotlin.jvm.",
            "kotlinx.",
            "tools.jackson.");

    private final Map<DeclaredType, Composite> composites = new HashMap<>();
    private final Set<DeclaredType> openContainers = new HashSet<>();

    public Slot slot(DeclaredType type) {
        if (type.isOptional()) {
            return slot(type.content()).with(type.marks()).with(Marks.NULLABLE);
        }
        Layout layout = layout(type.bare());
        boolean ownRules = layout instanceof Composite || layout instanceof Variants;
        return new Slot(ownRules ? type : type.with(Marks.ofClass(type.raw())), layout, false, null);
    }

    private Layout layout(DeclaredType type) {
        Class<?> raw = type.raw();
        Scalar scalar = Scalar.of(raw);
        if (scalar != null) {
            return scalar;
        }
        if (raw == Object.class || JsonNode.class.isAssignableFrom(raw)) {
            return Slot.ANYTHING.layout();
        }
        if (raw.isEnum()) {
            Map<Object, Object> names = new LinkedHashMap<>();
            Arrays.stream(raw.getEnumConstants()).forEach(constant -> names.put(constant, Containers.name(constant)));
            return new Layout.Constants(names);
        }
        if (raw.isArray()
                || raw == Iterable.class
                || Collection.class.isAssignableFrom(raw)
                || Map.class.isAssignableFrom(raw)) {
            return container(type);
        }
        if (!isData(raw)) {
            return new Layout.Opaque(null);
        }
        Variants variants = Modifier.isAbstract(raw.getModifiers()) ? variants(type) : null;
        return variants == null ? composite(type) : variants;
    }

    static boolean isData(Class<?> raw) {
        return Kind.ofClass(raw) == Kind.MAP && FRAMEWORKS.stream().noneMatch(raw.getName()::startsWith);
    }

    private Layout container(DeclaredType type) {
        if (!openContainers.add(type)) {
            return new Layout.Opaque(null);
        }
        Layout layout = Map.class.isAssignableFrom(type.raw())
                ? new Layout.Dictionary(
                        slot(type.argument(Map.class, 0)).asContent(),
                        slot(type.argument(Map.class, 1)).asContent())
                : new Layout.Sequence(slot(type.item()).asContent(), Set.class.isAssignableFrom(type.raw()), false);
        openContainers.remove(type);
        return layout;
    }

    private @Nullable Variants variants(DeclaredType type) {
        Function<Class<?>, Slot> describe = subtype -> {
            DeclaredType narrowed = type.narrow(subtype);
            return isData(subtype) ? new Slot(narrowed, composite(narrowed), false, null) : slot(narrowed);
        };
        if (JavaProperty.lineage(type.raw()).stream().anyMatch(each -> each.isAnnotationPresent(JsonTypeInfo.class))) {
            DeserializationContext context = Decoder.context(JsonMapper.shared());
            JavaType base = context.constructType(type.raw());
            TypeDeserializer typing = context.findTypeDeserializer(base);
            Variants marked = typing == null ? null : new Subtypes(context, typing, base, null).variants(describe);
            if (marked != null) {
                return marked;
            }
        }
        Map<String, Slot> options = new LinkedHashMap<>();
        permitted(type.raw()).forEach(subtype -> options.put(subtype.getName(), describe.apply(subtype)));
        return type.raw().isSealed()
                ? new Variants(Variants.Style.UNMARKED, "", options, null, false, false, Map.of())
                : null;
    }

    private static Stream<Class<?>> permitted(Class<?> type) {
        return type.isSealed() && Modifier.isAbstract(type.getModifiers())
                ? Arrays.stream(type.getPermittedSubclasses()).flatMap(JavaLayouts::permitted)
                : Stream.of(type);
    }

    private Composite composite(DeclaredType type) {
        Composite known = composites.get(type);
        if (known != null) {
            return known;
        }
        Composite composite = new Composite(type, Composite.Reading.PLAIN);
        composites.put(type, composite);
        Set<DeclaredType> outer = Set.copyOf(openContainers);
        openContainers.clear();
        JavaProperty.of(type).values().forEach(property -> composite.add(property(type, property)));
        openContainers.addAll(outer);
        return composite;
    }

    /** A getter that computes its value is left alone unless it has rules; it may be costly, or never end. */
    Property property(DeclaredType owner, JavaProperty property) {
        boolean checked = property.stored() || hasWrittenRules(property.type());
        boolean promised = property.stored() && property.exposed();
        Slot slot = checked ? slot(property.type()) : Slot.UNREAD;
        Presence presence =
                promised && !Kotlin.hasDefault(owner.raw(), property.name()) ? Presence.AS_DECLARED : Presence.OPTIONAL;
        return new Property(property.name(), List.of(property.name()), List.of(), slot, presence, "");
    }

    static boolean hasWrittenRules(DeclaredType type) {
        return !type.marks().rules().isEmpty() || type.arguments().stream().anyMatch(JavaLayouts::hasWrittenRules);
    }
}
