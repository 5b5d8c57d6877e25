package dev.portcullis.internal.jackson;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.Nulls;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.Frameworks;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TextDecoder;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.internal.type.TypedPosition;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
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
    record ReadPoint(
            DeclaredType declared,
            JavaType type,
            ValueDeserializer<?> deserializer,
            @Nullable TypeDeserializer typing,
            @Nullable BeanProperty property,
            Unwrappings unwrappings) {
        ReadPoint(
                DeclaredType declared,
                JavaType type,
                ValueDeserializer<?> deserializer,
                @Nullable TypeDeserializer typing,
                @Nullable BeanProperty property) {
            this(declared, type, ForwardingDeserializer.unwrap(deserializer), typing, property, Unwrappings.NONE);
        }

        ReadPoint within(Unwrappings around) {
            return new ReadPoint(declared, type, deserializer, typing, property, around);
        }
    }

    private final ObjectMapper mapper;
    private final DeserializationContext context;
    private final JavaLayouts java = JavaTypes.layouts();
    private final BeanLayouts beans;
    private final WrapperLayouts wrappers;
    private Set<JavaType> open = new HashSet<>();

    /** With {@code keepsHidden}, a rule may name a property that is outside the view. */
    MapperLayouts(ObjectMapper mapper, @Nullable Class<?> view, boolean keepsHidden) {
        this.mapper = mapper;
        this.context = DataParser.contextOf(mapper);
        this.wrappers = new WrapperLayouts(this, java, context);
        this.beans = new BeanLayouts(this, java, context, view, keepsHidden);
    }

    TypedPosition position(DeclaredType declared) {
        return position(point(declared, JavaTypes.resolved(declared, mapper.getTypeFactory()), null));
    }

    /** The point of a value that has no deserializer of its own yet, such as an item. */
    ReadPoint point(DeclaredType declared, JavaType type, @Nullable BeanProperty property) {
        ValueDeserializer<?> deserializer = type.getValueHandler() instanceof ValueDeserializer<?> given
                ? context.handleSecondaryContextualization(given, property, type)
                : context.findContextualValueDeserializer(type, property);
        TypeDeserializer typing =
                type.getTypeHandler() instanceof TypeDeserializer given ? given : context.findTypeDeserializer(type);
        return new ReadPoint(
                declared, type, deserializer, typing == null ? null : typing.forProperty(property), property);
    }

    TypedPosition position(ReadPoint point) {
        if (point.deserializer instanceof ReferenceTypeDeserializer<?>) {
            return referent(point);
        }
        DeclaredType declared = point.declared;
        if (declared.isOptional()
                && declared.raw().getTypeParameters().length == 0
                && declared.raw().getClassLoader() == null) {
            return position(point(
                            declared.content(),
                            context.constructType(declared.content().raw()),
                            point.property))
                    .with(declared.annotations())
                    .with(TypeAnnotations.NULLABLE);
        }
        if (point.deserializer instanceof BeanDeserializerBase bean && point.typing == null) {
            TypedPosition delegate = guarded(point.type, () -> wrappers.delegate(point, bean));
            if (delegate != null) {
                return new TypedPosition(delegate.type().with(declared.annotations()), delegate.layout(), false, true);
            }
        }
        Layout layout = layout(point, "");
        boolean ownRules =
                layout instanceof ObjectLayout || layout instanceof SubtypeLayout || layout instanceof Layout.Opaque;
        boolean refusesNull =
                point.type.isPrimitive() && context.isEnabled(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
        return new TypedPosition(
                ownRules ? declared : declared.with(TypeAnnotations.ofClass(declared.raw())),
                layout,
                refusesNull,
                true);
    }

    private TypedPosition referent(ReadPoint point) {
        DeclaredType reference = point.declared;
        boolean wrapped = reference.raw() == point.type.getRawClass();
        DeclaredType content = !wrapped
                ? reference
                : reference.arguments().isEmpty()
                        ? DeclaredType.UNKNOWN
                        : reference.arguments().get(0);
        return position(point(content, point.type.getReferencedType(), point.property))
                .with(reference.annotations())
                .with(TypeAnnotations.NULLABLE);
    }

    private Layout layout(ReadPoint point, String tag) {
        if (point.typing instanceof TypeDeserializerBase typing
                && typing.getTypeInclusion() != JsonTypeInfo.As.NOTHING) {
            Subtypes subtypes = subtypes(point, typing);
            String inner = subtypes.style() == SubtypeLayout.Style.TAGGED ? typing.getPropertyName() : "";
            SubtypeLayout known = subtypes.layout(subtype -> option(point, subtype, inner));
            return known == null ? opaque(point) : known;
        }
        ValueDeserializer<?> deserializer = point.deserializer;
        while (deserializer instanceof DelegatingDeserializer wrapper) {
            deserializer = wrapper.getDelegatee();
        }
        if (deserializer instanceof BeanDeserializerBase bean
                && bean.getValueInstantiator().canInstantiate()) {
            return withinBean(() -> beans.layout(point, bean, tag));
        }
        if (deserializer instanceof StdConvertingDeserializer<?> converting
                && converting.getDelegatee() instanceof BeanDeserializerBase bean) {
            return withinBean(() -> beans.layout(point, bean, tag));
        }
        Class<?> raw = point.type.getRawClass();
        boolean standard = isStandard(deserializer) && deserializer == point.deserializer;
        ScalarLayout scalar = ScalarLayout.of(raw);
        if (scalar != null) {
            return scalar(scalar, point, standard);
        }
        if (raw.isEnum()) {
            return constants(point);
        }
        if (!isStandard(deserializer)) {
            return opaque(point);
        }
        if (point.type.isArrayType()
                || point.type.isCollectionLikeType()
                || point.type.isMapLikeType()
                || raw == Iterable.class) {
            ValueDeserializer<?> container = deserializer;
            Layout layout = guarded(point.type, () -> container(point, container));
            return layout == null ? opaque(point) : layout;
        }
        return raw == Object.class || raw == JsonNode.class ? TypedPosition.ANYTHING.layout() : opaque(point);
    }

    Subtypes subtypes(ReadPoint point, TypeDeserializer typing) {
        return new Subtypes(context, typing, point.type, point.property == null ? null : point.property.getMember());
    }

    /** One subtype, read without its id. A {@code tag} becomes one of its properties. */
    TypedPosition option(ReadPoint point, Class<?> subtype, String tag) {
        JavaType type = context.constructSpecializedType(point.type, subtype);
        ValueDeserializer<?> deserializer = context.findContextualValueDeserializer(type, point.property);
        ReadPoint option =
                new ReadPoint(point.declared.bare().narrow(subtype), type, deserializer, null, point.property);
        if (tag.isEmpty()) {
            return position(option);
        }
        return new TypedPosition(option.declared, layout(option, tag), false, true);
    }

    static boolean isStandard(ValueDeserializer<?> deserializer) {
        return (Frameworks.isJacksons(deserializer.getClass()) || deserializer instanceof StringItemDeserializer)
                && !(deserializer instanceof StdConvertingDeserializer<?>);
    }

    Layout opaque(ReadPoint point) {
        TypedPosition bound = java.position(point.declared.bare());
        // A value that names its own class may name one with rules.
        return new Layout.Opaque(point.typing != null || bound.anywhere(TypedPosition::hasRules) ? bound : null);
    }

    private Layout scalar(ScalarLayout scalar, ReadPoint point, boolean standard) {
        ScalarLayout.Sort sort = scalar.sort();
        if (!standard && sort != ScalarLayout.Sort.TEXT && !sort.isTemporal()) {
            return opaque(point);
        }
        JsonFormat.Value format = format(point);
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
        boolean custom = !standard || (sort == ScalarLayout.Sort.DATE && !format.hasPattern() && !readsIsoDates(point));
        return new ScalarLayout(
                sort,
                scalar.type(),
                format.hasPattern() ? format.getPattern() : "",
                reshaped,
                custom,
                MapperExample.ofValue(mapper, point, scalar.type(), format.hasPattern()));
    }

    /** Jackson's own deserializer may have been given a formatter, of which no annotation tells. */
    private boolean readsIsoDates(ReadPoint point) {
        LocalDate probe = LocalDate.of(2001, 2, 3);
        return probe.equals(attempt(point, probe.toString()));
    }

    /** What a deserializer makes of a sample, or null if it refuses it. */
    private @Nullable Object attempt(ReadPoint point, Object sample) {
        try (JsonParser parser = new DataParser(context, sample, false)) {
            parser.nextToken();
            return point.deserializer.deserialize(parser, context);
        } catch (RuntimeException refused) {
            return null;
        }
    }

    private JsonFormat.Value format(ReadPoint point) {
        Class<?> raw = point.type.getRawClass();
        return point.property == null
                ? context.getDefaultPropertyFormat(raw)
                : point.property.findPropertyFormat(context.getConfig(), raw);
    }

    /** A constant's spelling is what the mapper writes for it, provided that it reads the same back. */
    @SuppressWarnings("EnumOrdinal") // That is how the mapper writes a constant as a number.
    private Layout constants(ReadPoint point) {

        Map<Object, Object> spellings = new LinkedHashMap<>();
        for (Object constant : point.type.getRawClass().getEnumConstants()) {
            Object written = format(point).getShape().isNumeric()
                    ? (Object) ((Enum<?>) constant).ordinal()
                    : Values.unwrap(mapper.writer().withoutRootName().valueToTree(constant));
            Stream.of(written, Containers.name(constant), constant.toString())
                    .filter(spelling -> spelling instanceof String || spelling instanceof Number)
                    .filter(spelling -> attempt(point, spelling) == constant)
                    .findFirst()
                    .ifPresent(spelling -> spellings.put(
                            constant,
                            spelling instanceof Long whole ? Numbers.narrowest(BigDecimal.valueOf(whole)) : spelling));
        }
        return spellings.isEmpty() ? opaque(point) : new Layout.Constants(spellings, !isStandard(point.deserializer));
    }

    private Layout container(ReadPoint point, ValueDeserializer<?> deserializer) {
        boolean map = point.type.isMapLikeType();
        JavaType contentType = deserializer instanceof ContainerDeserializerBase<?> container
                ? container.getContentType()
                : point.type.isArrayType() ? point.type.getContentType() : point.type.containedTypeOrUnknown(0);
        ReadPoint content =
                point(map ? point.declared.argument(Map.class, 1) : point.declared.item(), contentType, point.property);
        if (deserializer instanceof ContainerDeserializerBase<?> container
                && container.getContentDeserializer() != null) {
            content = new ReadPoint(
                    content.declared, contentType, container.getContentDeserializer(), content.typing, point.property);
        }
        TypedPosition item = position(content).asContent();
        Nulls nulls =
                point.property == null ? null : point.property.getMetadata().getContentNulls();
        if (nulls == Nulls.FAIL) {
            item = item.refusingNull(true);
        }
        return map ? dictionary(point, item) : new Layout.Sequence(item, point.type.isTypeOrSubTypeOf(Set.class));
    }

    private Layout dictionary(ReadPoint point, TypedPosition value) {
        JavaType type = point.type.getKeyType();
        KeyDeserializer deserializer = type.getValueHandler() instanceof KeyDeserializer given
                ? given
                : context.findKeyDeserializer(type, point.property);
        DeclaredType declared = point.declared.argument(Map.class, 0);
        boolean plain = (type.hasRawClass(String.class) || type.hasRawClass(Object.class))
                && Frameworks.isJacksons(deserializer.getClass());
        if (plain) {
            return new Layout.Dictionary(TypedPosition.of(declared, TypedPosition.ANYTHING.layout()), value, null);
        }
        TextDecoder decoder = StandardMapper.keyDecoder(mapper, deserializer);
        ScalarLayout scalar = ScalarLayout.of(type.getRawClass());
        Layout layout = type.isEnumType()
                ? constants(point(declared, context.constructType(type.getRawClass()), null))
                : scalar == null ? null : scalar.withExample(MapperExample.ofKey(scalar.type(), decoder));
        TypedPosition key = new TypedPosition(declared, layout == null ? new Layout.Opaque(null) : layout, false, true);
        return new Layout.Dictionary(key, value, decoder);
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
