package dev.portcullis.internal.types;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.deser.std.StdConvertingDeserializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.impl.TypeDeserializerBase;

/** Describes types as one mapper reads them, by looking at the deserializers that it resolves. Not thread-safe. */
final class MapperLayouts {

    /**
     * A place that the mapper reads a value at.
     *
     * @param property the property that the value is or is inside of, whose annotations shape it
     */
    record Site(
            DeclaredType declared,
            JavaType type,
            ValueDeserializer<?> deserializer,
            @Nullable TypeDeserializer typing,
            @Nullable BeanProperty property) {}

    private final ObjectMapper mapper;
    private final DeserializationContext context;
    private final JavaLayouts java = new JavaLayouts();
    private final BeanLayouts beans;
    private Set<JavaType> open = new HashSet<>();

    MapperLayouts(ObjectMapper mapper, @Nullable Class<?> view) {
        this.mapper = mapper;
        this.context = Decoder.context(mapper);
        this.beans = new BeanLayouts(this, java, context, view);
    }

    Slot slot(DeclaredType declared) {
        return slot(site(declared, declared.resolved(mapper.getTypeFactory()), null));
    }

    /** The site of a value that has no deserializer of its own yet, such as an item. */
    Site site(DeclaredType declared, JavaType type, @Nullable BeanProperty property) {
        ValueDeserializer<?> deserializer = type.getValueHandler() instanceof ValueDeserializer<?> given
                ? context.handleSecondaryContextualization(given, property, type)
                : context.findContextualValueDeserializer(type, property);
        TypeDeserializer typing =
                type.getTypeHandler() instanceof TypeDeserializer given ? given : context.findTypeDeserializer(type);
        return new Site(declared, type, deserializer, typing == null ? null : typing.forProperty(property), property);
    }

    Slot slot(Site site) {
        if (site.deserializer instanceof ReferenceTypeDeserializer<?>) {
            return referent(site);
        }
        DeclaredType declared = site.declared;
        if (declared.isOptional() && declared.raw() != Optional.class) {
            return slot(site(
                            declared.content(),
                            context.constructType(declared.content().raw()),
                            site.property))
                    .with(declared.marks())
                    .with(Marks.NULLABLE);
        }
        if (site.deserializer instanceof BeanDeserializerBase bean && site.typing == null) {
            Slot delegate = guarded(site.type, () -> beans.delegate(site, bean));
            if (delegate != null) {
                return new Slot(delegate.type().with(declared.marks()), delegate.layout(), false, delegate.decoder());
            }
        }
        Layout layout = layout(site, "");
        boolean ownRules = layout instanceof Composite || layout instanceof Variants || layout instanceof Layout.Opaque;
        boolean refusesNull =
                site.type.isPrimitive() && context.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
        return new Slot(
                ownRules ? declared : declared.with(Marks.ofClass(declared.raw())),
                layout,
                refusesNull,
                Decoder.of(mapper, site.deserializer, site.typing));
    }

    private Slot referent(Site site) {
        DeclaredType reference = site.declared;
        boolean wrapped = reference.raw() == site.type.getRawClass();
        DeclaredType content = !wrapped
                ? reference
                : reference.arguments().isEmpty()
                        ? DeclaredType.UNKNOWN
                        : reference.arguments().get(0);
        return slot(site(content, site.type.getReferencedType(), site.property))
                .with(reference.marks())
                .with(Marks.NULLABLE);
    }

    private Layout layout(Site site, String tag) {
        if (site.typing instanceof TypeDeserializerBase typing
                && typing.getTypeInclusion() != JsonTypeInfo.As.NOTHING) {
            Subtypes subtypes = subtypes(site, typing);
            String inner = subtypes.style() == Variants.Style.TAGGED ? typing.getPropertyName() : "";
            Variants variants = subtypes.variants(subtype -> option(site, subtype, inner));
            return variants == null ? opaque(site) : variants;
        }
        ValueDeserializer<?> deserializer = site.deserializer;
        while (deserializer instanceof DelegatingDeserializer wrapper) {
            deserializer = wrapper.getDelegatee();
        }
        if (deserializer instanceof BeanDeserializerBase bean
                && bean.getValueInstantiator().canInstantiate()) {
            return withinBean(() -> beans.layout(site, bean, tag));
        }
        if (deserializer instanceof StdConvertingDeserializer<?> converting
                && converting.getDelegatee() instanceof BeanDeserializerBase bean) {
            return withinBean(() -> beans.layout(site, bean, tag));
        }
        Class<?> raw = site.type.getRawClass();
        boolean standard = isStandard(deserializer) && deserializer == site.deserializer;
        Scalar scalar = Scalar.of(raw);
        if (scalar != null) {
            return scalar(scalar, site, standard);
        }
        if (raw.isEnum()) {
            return constants(site);
        }
        if (!isStandard(deserializer)) {
            return opaque(site);
        }
        if (site.type.isArrayType()
                || site.type.isCollectionLikeType()
                || site.type.isMapLikeType()
                || raw == Iterable.class) {
            ValueDeserializer<?> container = deserializer;
            Layout layout = guarded(site.type, () -> container(site, container));
            return layout == null ? opaque(site) : layout;
        }
        return raw == Object.class || raw == JsonNode.class ? Slot.ANYTHING.layout() : opaque(site);
    }

    Subtypes subtypes(Site site, TypeDeserializer typing) {
        return new Subtypes(context, typing, site.type, site.property == null ? null : site.property.getMember());
    }

    /** One subtype, read without its id. A {@code tag} becomes one of its properties. */
    Slot option(Site site, Class<?> subtype, String tag) {
        JavaType type = context.constructSpecializedType(site.type, subtype);
        ValueDeserializer<?> deserializer = context.findContextualValueDeserializer(type, site.property);
        Site option = new Site(site.declared.bare().narrow(subtype), type, deserializer, null, site.property);
        if (tag.isEmpty()) {
            return slot(option);
        }
        // Its deserializer would not know the tag, so the value is only ever read as a whole.
        return new Slot(option.declared, layout(option, tag), false, null);
    }

    private static boolean isStandard(ValueDeserializer<?> deserializer) {
        return deserializer.getClass().getName().startsWith("tools.jackson.")
                && !(deserializer instanceof StdConvertingDeserializer<?>);
    }

    Layout opaque(Site site) {
        Slot bound = java.slot(site.declared.bare());
        // A value that names its own class may name one with rules.
        return new Layout.Opaque(site.typing != null || bound.anywhere(Slot::hasRules) ? bound : null);
    }

    private Layout scalar(Scalar scalar, Site site, boolean standard) {
        Scalar.Sort sort = scalar.sort();
        if (!standard && sort != Scalar.Sort.TEXT && !sort.isTemporal()) {
            return opaque(site);
        }
        JsonFormat.Value format = format(site);
        JsonFormat.Shape shape = format.getShape();
        boolean reshaped = switch (sort) {
            case INTEGER, DECIMAL -> shape == JsonFormat.Shape.STRING;
            case BOOLEAN -> shape == JsonFormat.Shape.STRING || shape.isNumeric();
            case DATE, DATE_TIME, TIME ->
                shape.isNumeric()
                        || shape == JsonFormat.Shape.ARRAY
                        || mapper.serializationConfig().isEnabled(DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS);
            default -> false;
        };
        boolean custom = !standard || (sort == Scalar.Sort.DATE && !format.hasPattern() && !readsIsoDates(site));
        return new Scalar(sort, scalar.type(), format.hasPattern() ? format.getPattern() : "", reshaped, custom);
    }

    /** Jackson's own deserializer may have been given a formatter, of which no annotation tells. */
    private boolean readsIsoDates(Site site) {
        LocalDate probe = LocalDate.of(2001, 2, 3);
        return probe.equals(Decoder.of(mapper, site.deserializer, null).attempt(probe.toString()));
    }

    private JsonFormat.Value format(Site site) {
        Class<?> raw = site.type.getRawClass();
        return site.property == null
                ? context.getDefaultPropertyFormat(raw)
                : site.property.findPropertyFormat(context.getConfig(), raw);
    }

    /** A constant's spelling is what the mapper writes for it, provided that it reads the same back. */
    @SuppressWarnings("EnumOrdinal") // That is how the mapper writes a constant as a number.
    private Layout constants(Site site) {
        Decoder decoder = Decoder.of(mapper, site.deserializer, null);
        Map<Object, Object> spellings = new LinkedHashMap<>();
        for (Object constant : site.type.getRawClass().getEnumConstants()) {
            Object written = format(site).getShape().isNumeric()
                    ? (Object) ((Enum<?>) constant).ordinal()
                    : Values.unwrap(mapper.writer().withoutRootName().valueToTree(constant));
            Stream.of(written, Containers.name(constant), constant.toString())
                    .filter(spelling -> spelling instanceof String || spelling instanceof Number)
                    .filter(spelling -> decoder.attempt(spelling) == constant)
                    .findFirst()
                    .ifPresent(spelling -> spellings.put(
                            constant,
                            spelling instanceof Long whole ? Numbers.narrowest(BigDecimal.valueOf(whole)) : spelling));
        }
        return spellings.isEmpty() ? opaque(site) : new Layout.Constants(spellings);
    }

    private Layout container(Site site, ValueDeserializer<?> deserializer) {
        boolean map = site.type.isMapLikeType();
        JavaType contentType = deserializer instanceof ContainerDeserializerBase<?> container
                ? container.getContentType()
                : site.type.isArrayType() ? site.type.getContentType() : site.type.containedTypeOrUnknown(0);
        Site content =
                site(map ? site.declared.argument(Map.class, 1) : site.declared.item(), contentType, site.property);
        if (deserializer instanceof ContainerDeserializerBase<?> container
                && container.getContentDeserializer() != null) {
            content = new Site(
                    content.declared, contentType, container.getContentDeserializer(), content.typing, site.property);
        }
        Slot item = slot(content).asContent();
        Nulls nulls = site.property == null ? null : site.property.getMetadata().getContentNulls();
        // A null that the mapper would skip is refused too, or a list could be bound shorter than it was checked.
        if (nulls == Nulls.FAIL || nulls == Nulls.SKIP) {
            item = item.refusingNull(true);
        }
        if (map) {
            return new Layout.Dictionary(key(site), item);
        }
        Boolean single = format(site).getFeature(JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY);
        return new Layout.Sequence(
                item,
                site.type.isTypeOrSubTypeOf(Set.class),
                single == null ? context.isEnabled(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY) : single);
    }

    private Slot key(Site site) {
        JavaType type = site.type.getKeyType();
        KeyDeserializer deserializer = type.getValueHandler() instanceof KeyDeserializer given
                ? given
                : context.findKeyDeserializer(type, site.property);
        DeclaredType declared = site.declared.argument(Map.class, 0);
        boolean plain = (type.hasRawClass(String.class) || type.hasRawClass(Object.class))
                && deserializer.getClass().getName().startsWith("tools.jackson.");
        if (plain) {
            return new Slot(declared, Slot.ANYTHING.layout(), false, null);
        }
        Layout layout = type.isEnumType()
                ? constants(site(declared, context.constructType(type.getRawClass()), null))
                : Scalar.of(type.getRawClass());
        return new Slot(
                declared,
                layout == null ? new Layout.Opaque(null) : layout,
                false,
                Decoder.ofKeys(mapper, deserializer));
    }

    /** Ends a type that contains itself with no object in between, such as a list of its own kind. */
    private <T> @Nullable T guarded(JavaType type, Supplier<@Nullable T> describe) {
        if (!open.add(type)) {
            return null;
        }
        T described = describe.get();
        open.remove(type);
        return described;
    }

    private Layout withinBean(Supplier<Layout> describe) {
        Set<JavaType> outer = open;
        open = new HashSet<>();
        Layout layout = describe.get();
        open = outer;
        return layout;
    }
}
