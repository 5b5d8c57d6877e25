package dev.portcullis.internal.jackson;

import com.fasterxml.jackson.annotation.Nulls;
import dev.portcullis.internal.jackson.MapperLayouts.ReadPoint;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.KotlinDeclarations;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ObjectLayout.Presence;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.ObjectLayout.Unwrapped;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanAsArrayBuilderDeserializer;
import tools.jackson.databind.deser.bean.BeanAsArrayDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.NameTransformer;

/** Describes the records and beans that a mapper builds from properties. */
final class BeanLayouts {

    /** The same class reads differently under a property that ignores some of its names, or as a tagged subtype. */
    private record Key(
            DeclaredType type,
            Collection<Object> names,
            ObjectLayout.Reading reading,
            String tag,
            @Nullable Map<String, Class<?>> chosen,
            String affixes) {}

    private final MapperLayouts layouts;
    private final JavaLayouts java;
    private final DeserializationContext context;
    private final @Nullable Class<?> view;
    private final boolean keepsHidden;
    private final Map<Key, ObjectLayout> objects = new HashMap<>();

    BeanLayouts(
            MapperLayouts layouts,
            JavaLayouts java,
            DeserializationContext context,
            @Nullable Class<?> view,
            boolean keepsHidden) {
        this.keepsHidden = keepsHidden;
        this.layouts = layouts;
        this.java = java;
        this.context = context;
        this.view = view;
    }

    Layout layout(ReadPoint point, BeanDeserializerBase bean, String tag) {
        ValueInstantiator maker = bean.getValueInstantiator();
        if (maker.canCreateUsingDelegate() || !(maker.canCreateFromObjectWith() || maker.canCreateUsingDefault())) {
            return layouts.opaque(point);
        }
        boolean declared =
                point.declared().raw().isAssignableFrom(bean.getValueType().getRawClass());
        DeclaredType owner = declared
                ? point.declared().bare().narrow(bean.getValueType().getRawClass())
                : point.declared().raw() == point.type().getRawClass() && isBuilder(bean)
                        ? point.declared().bare()
                        : JavaTypes.declared(bean.getValueType());
        return layout(point, new BeanMembers(context, owner, bean), tag, Map.of());
    }

    private static boolean isBuilder(BeanDeserializerBase bean) {
        return bean instanceof tools.jackson.databind.deser.bean.BuilderBasedDeserializer
                || bean instanceof BeanAsArrayBuilderDeserializer;
    }

    /** A property whose type id is a sibling makes the whole object a choice, with one option for each of its subtypes. */
    private Layout layout(ReadPoint point, BeanMembers members, String tag, Map<String, Class<?>> chosen) {
        for (BeanMembers.Member member : members.all()) {
            TypeDeserializer typing = member.externalTyping();
            if (typing != null && !chosen.containsKey(member.name())) {
                Function<Class<?>, TypedPosition> choose = subtype -> {
                    Map<String, Class<?>> more = new HashMap<>(chosen);
                    more.put(member.name(), subtype);
                    return TypedPosition.of(members.owner(), layout(point, members, tag, more));
                };
                SubtypeLayout subtypes = layouts.subtypes(point(member), typing).layout(choose);
                return subtypes == null
                        ? choose.apply(Object.class).layout()
                        : new SubtypeLayout(
                                subtypes.style(),
                                subtypes.tag(),
                                subtypes.options(),
                                subtypes.fallback() == null ? choose.apply(Object.class) : subtypes.fallback(),
                                Map.of(),
                                object(point, members, tag, null));
            }
        }
        return object(point, members, tag, chosen);
    }

    /** {@code chosen} has a subtype for each property whose type id is a sibling; null leaves those open. */
    private ObjectLayout object(
            ReadPoint point, BeanMembers members, String tag, @Nullable Map<String, Class<?>> chosen) {
        ObjectLayout.Reading reading = reading(point, members);
        Unwrappings around = point.unwrappings();
        Key key = new Key(
                members.owner(), members.bean().getKnownPropertyNames(), reading, tag, chosen, around.affixes());
        // A holder copies the properties of an unwrapped object, so it can't share a layout that may be unfinished.
        boolean shared = !around.direct();
        ObjectLayout known = shared ? objects.get(key) : null;
        if (known != null) {
            return known;
        }
        ObjectLayout object = new ObjectLayout(members.owner(), reading);
        if (shared) {
            objects.put(key, object);
        }
        Set<String> tags = new LinkedHashSet<>(List.of(tag));
        for (BeanMembers.Member member : members.all()) {
            TypeDeserializer typing = member.externalTyping();
            NameTransformer unwrapping = member.unwrapping();
            if (view != null && member.settable() != null && !member.settable().visibleInView(view)) {
                object.ignore(member.name());
                if (keepsHidden) {
                    object.add(Property.hidden(member.name(), List.of(member.javaName())));
                }
            } else if (typing != null) {
                tags.add(typing.getPropertyName());
                TypedPosition position =
                        external(member, typing, chosen).with(member.declared().annotations());
                object.add(property(members, member, position, member.name()));
            } else if (unwrapping != null) {
                unwrap(object, member, new Unwrappings.Step(members.bean().getValueType(), unwrapping), around);
            } else {
                String name = reading.positional() ? String.valueOf(members.indexOf(member)) : member.name();
                object.add(
                        property(members, member, layouts.position(point(member).within(around.below())), name));
            }
        }
        tags.stream()
                .filter(name -> !name.isEmpty() && object.named(name) == null)
                .forEach(name -> object.add(Property.unbound(name, List.of(name))));
        members.ignored(point.property()).forEach(object::ignore);
        members.computed().forEach(getter -> object.addComputed(java.property(members.owner(), getter)));
        DeclaredType others = members.others();
        if (others != null) {
            object.takeOthers(layouts.position(others).asContent());
        }
        return object;
    }

    private TypedPosition external(
            BeanMembers.Member member, TypeDeserializer typing, @Nullable Map<String, Class<?>> chosen) {
        ReadPoint point = point(member);
        if (chosen != null) {
            Class<?> subtype = chosen.getOrDefault(member.name(), Object.class);
            return subtype == Object.class
                    ? new TypedPosition(DeclaredType.UNKNOWN, layouts.opaque(point), false, true)
                    : layouts.option(point, subtype, "");
        }
        SubtypeLayout all = layouts.subtypes(point, typing).layout(subtype -> layouts.option(point, subtype, ""));
        Layout layout = all == null
                ? layouts.opaque(point)
                : new SubtypeLayout(
                        SubtypeLayout.Style.EXTERNAL, all.tag(), all.options(), all.fallback(), Map.of(), null);
        return new TypedPosition(member.declared().bare(), layout, false, true);
    }

    private ObjectLayout.Reading reading(ReadPoint point, BeanMembers members) {
        BeanDeserializerBase bean = members.bean();
        boolean closed = context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                && context.getConfig().getProblemHandlers() == null
                && !bean.hasAnySetter()
                && !members.ignorals(point.property()).getIgnoreUnknown()
                && members.all().stream().allMatch(member -> member.unwrapping() == null);
        boolean positional = bean instanceof BeanAsArrayDeserializer || bean instanceof BeanAsArrayBuilderDeserializer;
        boolean referable = bean.getObjectIdReader(context) != null;
        // Jackson wraps a property that it merges or links, and sets aside one that must wait for others.
        boolean sequential = point.deserializer() == bean
                && point.unwrappings().isEmpty()
                && !positional
                && !referable
                && members.all().stream().allMatch(member -> member.property() instanceof WatchedProperty);
        return new ObjectLayout.Reading(closed, positional, referable, sequential);
    }

    private void unwrap(ObjectLayout outer, BeanMembers.Member member, Unwrappings.Step step, Unwrappings around) {
        ReadPoint plain = point(member);
        // In a circle the names would grow without end. The rules are then checked on the object that Jackson makes.
        TypedPosition position = around.repeats(step) ? TypedPosition.ANYTHING : unwrapped(plain, around.into(step));
        List<String> holder = List.of(member.javaName());
        Class<?> declared = member.type().getRawClass();
        if (!(position.layout() instanceof ObjectLayout inner)) {
            outer.addUnwrapped(new Unwrapped(
                    holder,
                    new TypedPosition(member.declared().bare(), layouts.opaque(plain), false, true),
                    member.name(),
                    declared));
            outer.takeOthers(TypedPosition.ANYTHING);
            return;
        }
        outer.addUnwrapped(new Unwrapped(holder, position, member.name(), declared));
        inner.unwrapped()
                .forEach(nested -> outer.addUnwrapped(new Unwrapped(
                        joined(holder, nested.javaPath()), nested.position(), nested.name(), nested.declared())));
        for (Property property : List.copyOf(inner.properties())) {
            boolean optional = position.type().nullable() && property.presence() == Presence.AS_DECLARED;
            outer.add(new Property(
                    property.name(),
                    property.declaredName(),
                    joined(holder, property.javaPath()),
                    property.aliases().stream().map(step.renaming()::transform).toList(),
                    property.position(),
                    optional ? Presence.OPTIONAL : property.presence(),
                    property.created(),
                    property.description()));
        }
        TypedPosition others = inner.others();
        if (others != null) {
            outer.takeOthers(others);
        }
    }

    /** The inner properties get their names from the deserializer that Jackson makes for the unwrapping. */
    private TypedPosition unwrapped(ReadPoint plain, Unwrappings unwrappings) {
        ValueDeserializer<?> deserializer = unwrappings.applyTo(plain.deserializer(), context);
        return layouts.position(
                new ReadPoint(plain.declared(), plain.type(), deserializer, plain.typing(), plain.property())
                        .within(unwrappings));
    }

    private static List<String> joined(List<String> first, List<String> rest) {
        return Stream.concat(first.stream(), rest.stream()).toList();
    }

    private ReadPoint point(BeanMembers.Member member) {
        SettableBeanProperty settable = member.settable();
        return settable == null || !settable.hasValueDeserializer() || member.unwrapping() != null
                ? layouts.point(member.declared(), member.type(), member.property())
                : new ReadPoint(
                        member.declared(),
                        member.type(),
                        settable.getValueDeserializer(),
                        settable.getValueTypeDeserializer(),
                        settable);
    }

    private Property property(BeanMembers members, BeanMembers.Member member, TypedPosition read, String name) {
        SettableBeanProperty settable = member.settable();
        Nulls nulls = member.property().getMetadata().getValueNulls();
        boolean created = settable != null && settable.isCreatorProperty();
        boolean replacesNull = nulls == Nulls.SKIP || nulls == Nulls.AS_EMPTY;
        boolean defaulted = KotlinDeclarations.hasDefault(members.owner().raw(), member.javaName())
                || (settable != null && settable.getInjectableValueId() != null);
        boolean kotlinRefuses = KotlinDeclarations.compiled(members.owner().raw())
                && !read.type().nullable();
        boolean refusesNull = nulls == Nulls.FAIL
                || (!replacesNull && (read.refusesNull() || kotlinRefuses))
                || (created && context.isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES));
        boolean needed = created
                && !defaulted
                && (refusesNull
                        || member.property().isRequired()
                        || context.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES));
        return new Property(
                name,
                WatchedProperty.declaredName(member.property()),
                List.of(member.javaName()),
                aliases(member),
                read.refusingNull(refusesNull),
                needed ? Presence.NEEDED : defaulted ? Presence.OPTIONAL : Presence.AS_DECLARED,
                created,
                Objects.requireNonNullElse(member.property().getMetadata().getDescription(), ""));
    }

    /** Below an unwrapped object, Jackson adds the prefix to a name. A rule's path may go without it. */
    private List<String> aliases(BeanMembers.Member member) {
        Stream<String> declared =
                member.property().findAliases(context.getConfig()).stream().map(PropertyName::getSimpleName);
        return Stream.concat(declared, Stream.of(WatchedProperty.declaredName(member.property())))
                .filter(name -> !name.equals(member.name()))
                .toList();
    }
}
