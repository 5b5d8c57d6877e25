package dev.portcullis.internal.jackson;

import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.jsontype.impl.AsDeductionTypeDeserializer;
import tools.jackson.databind.jsontype.impl.SimpleNameIdResolver;
import tools.jackson.databind.jsontype.impl.TypeNameIdResolver;

/** Asks a mapper which subtypes a {@code @JsonTypeInfo} hierarchy has, and how a value names its own. */
record Subtypes(
        DeserializationContext context,
        TypeDeserializer typing,
        JavaType base,
        @Nullable AnnotatedMember member) {

    /** The layout, or null if a value can name a subtype that is not known beforehand. */
    @Nullable
    SubtypeLayout layout(Function<Class<?>, TypedPosition> describe) {
        Map<String, Class<?>> classes = byId();
        TypeIdResolver ids = typing.getTypeIdResolver();
        boolean deduced = typing instanceof AsDeductionTypeDeserializer;
        boolean byName = ids instanceof TypeNameIdResolver || ids instanceof SimpleNameIdResolver;
        Class<?> fallback = fallback(byName || deduced);
        boolean enumerable = byName || deduced || (fallback == null && base.isAbstract());
        if (classes.isEmpty() || !enumerable) {
            return null;
        }
        Map<String, TypedPosition> options = new LinkedHashMap<>();
        Map<String, Set<String>> fingerprints = new LinkedHashMap<>();
        classes.forEach((id, subtype) -> {
            options.put(id, describe.apply(subtype));
            if (deduced) {
                fingerprints.put(id, fingerprint(subtype));
            }
        });
        return new SubtypeLayout(
                style(),
                Objects.requireNonNullElse(typing.getPropertyName(), ""),
                options,
                fallback == null ? null : describe.apply(fallback),
                fingerprints,
                null);
    }

    SubtypeLayout.Style style() {
        if (typing instanceof AsDeductionTypeDeserializer) {
            return SubtypeLayout.Style.DEDUCED;
        }
        return switch (typing.getTypeInclusion()) {
            case WRAPPER_OBJECT -> SubtypeLayout.Style.KEYED;
            case WRAPPER_ARRAY -> SubtypeLayout.Style.PAIRED;
            default -> SubtypeLayout.Style.TAGGED;
        };
    }

    private @Nullable Class<?> fallback(boolean closed) {
        Class<?> declared = typing.getDefaultImpl();
        if (declared != null && base.getRawClass().isAssignableFrom(declared)) {
            return declared;
        }
        // A subtype that is declared as itself may go without an id, if the mapper or the annotation says so.
        var info = context.getAnnotationIntrospector()
                .findPolymorphicTypeInfo(context.getConfig(), context.introspectClassAnnotations(base));
        boolean needsId = info != null && info.getRequireTypeIdForSubtypes() != null
                ? info.getRequireTypeIdForSubtypes()
                : context.isEnabled(MapperFeature.REQUIRE_TYPE_ID_FOR_SUBTYPES);
        return closed && !needsId && base.isConcrete() ? base.getRawClass() : null;
    }

    private Map<String, Class<?>> byId() {
        DeserializationConfig config = context.getConfig();
        Collection<NamedType> known = member == null
                ? config.getSubtypeResolver()
                        .collectAndResolveSubtypesByTypeId(config, context.introspectClassAnnotations(base))
                : config.getSubtypeResolver().collectAndResolveSubtypesByTypeId(config, member, base);
        TypeIdResolver ids = typing.getTypeIdResolver();
        boolean byName = ids instanceof TypeNameIdResolver || ids instanceof SimpleNameIdResolver;
        Map<String, Class<?>> classes = new LinkedHashMap<>();
        for (NamedType subtype : known) {
            Class<?> raw = subtype.getType();
            if (base.getRawClass().isAssignableFrom(raw) && !Modifier.isAbstract(raw.getModifiers())) {
                if (!byName && !ids.getClass().getName().startsWith("tools.jackson.")) {
                    return Map.of();
                }
                classes.put(
                        byName && subtype.hasName() ? subtype.getName() : ids.idFromValueAndType(context, null, raw),
                        raw);
            }
        }
        return classes;
    }

    private Set<String> fingerprint(Class<?> subtype) {

        Set<String> names = new HashSet<>();
        for (BeanPropertyDefinition property : context.introspectBeanDescription(context.constructType(subtype))
                .findProperties()) {
            names.add(property.getName());
            property.findAliases().forEach(alias -> names.add(alias.getSimpleName()));
        }
        return names;
    }
}
