package dev.portcullis.internal.types;

import com.fasterxml.jackson.annotation.Nulls;
import dev.portcullis.internal.types.Composite.Presence;
import dev.portcullis.internal.types.Composite.Property;
import dev.portcullis.internal.types.MapperLayouts.Site;
import java.lang.reflect.Executable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanAsArrayBuilderDeserializer;
import tools.jackson.databind.deser.bean.BeanAsArrayDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.AnnotatedWithParams;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.NameTransformer;

/** Describes the records and beans that a mapper builds: their properties, or the one value that they wrap. */
final class BeanLayouts {

    /** The same class reads differently under a property that ignores some of its names, or as a tagged subtype. */
    private record Key(
            DeclaredType type,
            Collection<Object> names,
            Composite.Reading reading,
            String tag,
            Map<String, Class<?>> chosen) {}

    private final MapperLayouts layouts;
    private final JavaLayouts java;
    private final DeserializationContext context;
    private final @Nullable Class<?> view;
    private final Map<Key, Composite> composites = new HashMap<>();

    BeanLayouts(MapperLayouts layouts, JavaLayouts java, DeserializationContext context, @Nullable Class<?> view) {
        this.layouts = layouts;
        this.java = java;
        this.context = context;
        this.view = view;
    }

    /** The value that a creator takes in place of properties, with the wrapper's rules; null if there are properties. */
    @Nullable
    Slot delegate(Site site, BeanDeserializerBase bean) {
        ValueInstantiator maker = bean.getValueInstantiator();
        AnnotatedWithParams creator =
                maker.canCreateUsingDelegate() ? maker.getDelegateCreator() : maker.getArrayDelegateCreator();
        JavaType type = maker.canCreateUsingDelegate()
                ? maker.getDelegateType(context.getConfig())
                : maker.getArrayDelegateType(context.getConfig());
        if (!maker.canCreateUsingDelegate()
                && (maker.canCreateFromObjectWith()
                        || (maker.canCreateUsingDefault() && bean.getPropertyCount() > 0))) {
            return null;
        }
        DeclaredType owner = site.declared().bare().narrow(bean.handledType());
        List<JavaProperty> fields = JavaProperty.of(owner).values().stream()
                .filter(JavaProperty::stored)
                .toList();
        if (type == null) {
            List<Class<?>> scalars = scalarsTaken(maker);
            if (scalars.size() != 1) {
                return null;
            }
            type = context.constructType(scalars.get(0));
        }
        DeclaredType value = DeclaredType.of(type);
        if (creator != null
                && creator.getParameterCount() == 1
                && creator.getMember() instanceof Executable executable) {
            value = value.merge(owner.parameter(executable.getParameters()[0]));
        }
        Scalar scalar = Scalar.of(value.raw());
        boolean wraps = fields.size() == 1
                && (fields.get(0).type().raw().isAssignableFrom(value.raw())
                        || (scalar != null
                                && scalar.equals(Scalar.of(fields.get(0).type().raw()))));
        if (wraps) {
            value = value.merge(fields.get(0).type());
        } else if (java.slot(owner).below(Slot::hasRules)) {
            return null;
        }
        Slot slot = layouts.slot(layouts.site(value, type, null));
        DeclaredType marked = slot.type()
                .bare()
                .with(new Marks(false, slot.type().marks().rules()))
                .with(Marks.ofClass(owner.raw()));
        return new Slot(marked, slot.layout(), false, slot.decoder());
    }

    private static List<Class<?>> scalarsTaken(ValueInstantiator maker) {
        Map<Class<?>, Boolean> taken = Map.of(
                String.class, maker.canCreateFromString(),
                int.class, maker.canCreateFromInt(),
                long.class, maker.canCreateFromLong(),
                BigInteger.class, maker.canCreateFromBigInteger(),
                double.class, maker.canCreateFromDouble(),
                BigDecimal.class, maker.canCreateFromBigDecimal(),
                boolean.class, maker.canCreateFromBoolean());
        return taken.keySet().stream().filter(taken::get).toList();
    }

    Layout layout(Site site, BeanDeserializerBase bean, String tag) {
        ValueInstantiator maker = bean.getValueInstantiator();
        if (maker.canCreateUsingDelegate() || !(maker.canCreateFromObjectWith() || maker.canCreateUsingDefault())) {
            return layouts.opaque(site);
        }
        boolean declared =
                site.declared().raw().isAssignableFrom(bean.getValueType().getRawClass());
        DeclaredType owner = declared
                ? site.declared().bare().narrow(bean.getValueType().getRawClass())
                : site.declared().raw() == site.type().getRawClass() && isBuilder(bean)
                        ? site.declared().bare()
                        : DeclaredType.of(bean.getValueType());
        return layout(site, new BeanMembers(context, owner, bean), tag, Map.of());
    }

    private static boolean isBuilder(BeanDeserializerBase bean) {
        return bean instanceof tools.jackson.databind.deser.bean.BuilderBasedDeserializer
                || bean instanceof BeanAsArrayBuilderDeserializer;
    }

    /** A property whose type id is a sibling makes the whole object a choice, with one option for each of its subtypes. */
    private Layout layout(Site site, BeanMembers members, String tag, Map<String, Class<?>> chosen) {
        for (BeanMembers.Member member : members.all()) {
            TypeDeserializer typing = member.externalTyping();
            if (typing != null && !chosen.containsKey(member.name())) {
                Function<Class<?>, Slot> choose = subtype -> {
                    Map<String, Class<?>> more = new HashMap<>(chosen);
                    more.put(member.name(), subtype);
                    return new Slot(members.owner(), layout(site, members, tag, more), false, null);
                };
                Variants variants = layouts.subtypes(site(member), typing).variants(choose);
                return variants == null
                        ? choose.apply(Object.class).layout()
                        : new Variants(
                                variants.style(),
                                variants.tag(),
                                variants.options(),
                                variants.fallback() == null ? choose.apply(Object.class) : variants.fallback(),
                                false,
                                variants.idsIgnoreCase(),
                                Map.of());
            }
        }
        return composite(site, members, tag, chosen);
    }

    private Composite composite(Site site, BeanMembers members, String tag, Map<String, Class<?>> chosen) {
        BeanDeserializerBase bean = members.bean();
        Composite.Reading reading = reading(site, members);
        Key key = new Key(members.owner(), bean.getKnownPropertyNames(), reading, tag, chosen);
        Composite known = composites.get(key);
        if (known != null) {
            return known;
        }
        Composite composite = new Composite(members.owner(), reading);
        composites.put(key, composite);
        Set<String> passing = new LinkedHashSet<>(List.of(tag));
        for (BeanMembers.Member member : members.all()) {
            TypeDeserializer typing = member.externalTyping();
            NameTransformer unwrapping = member.unwrapping();
            if (view != null && member.settable() != null && !member.settable().visibleInView(view)) {
                composite.ignore(member.name());
            } else if (typing != null) {
                passing.add(typing.getPropertyName());
                Class<?> subtype = chosen.getOrDefault(member.name(), Object.class);
                Slot slot = subtype == Object.class ? Slot.ANYTHING : layouts.option(site(member), subtype, "");
                composite.add(
                        property(members, member, slot.with(member.declared().marks()), member.name()));
            } else if (unwrapping != null) {
                unwrap(composite, member, unwrapping);
            } else {
                String name = reading.positional() ? String.valueOf(members.position(member)) : member.name();
                composite.add(property(members, member, layouts.slot(site(member)), name));
            }
        }
        passing.stream()
                .filter(name -> !name.isEmpty() && composite.named(name) == null)
                .forEach(name -> composite.add(
                        new Property(name, List.of(name), List.of(), Slot.ANYTHING, Presence.OPTIONAL, "")));
        members.ignored(site.property()).forEach(composite::ignore);
        members.computed().forEach(getter -> composite.addComputed(java.property(members.owner(), getter)));
        DeclaredType others = members.others();
        if (others != null) {
            composite.takeOthers(layouts.slot(others).asContent());
        }
        return composite;
    }

    private Composite.Reading reading(Site site, BeanMembers members) {
        BeanDeserializerBase bean = members.bean();
        boolean closed = context.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                && context.getConfig().getProblemHandlers() == null
                && !bean.hasAnySetter()
                && !members.ignorals(site.property()).getIgnoreUnknown()
                && members.all().stream().allMatch(member -> member.unwrapping() == null);
        return new Composite.Reading(
                bean.isCaseInsensitive() ? context.getLocale() : null,
                closed,
                bean instanceof BeanAsArrayDeserializer || bean instanceof BeanAsArrayBuilderDeserializer,
                bean.getObjectIdReader(context) != null);
    }

    private void unwrap(Composite outer, BeanMembers.Member member, NameTransformer renaming) {
        Slot slot = layouts.slot(site(member));
        if (!(slot.layout() instanceof Composite inner)) {
            outer.takeOthers(Slot.ANYTHING);
            return;
        }
        List<String> holder = List.of(member.javaName());
        outer.addUnwrapped(holder, slot);
        inner.unwrapped().forEach((path, nested) -> outer.addUnwrapped(joined(holder, path), nested));
        for (Property property : List.copyOf(inner.properties())) {
            boolean optional = slot.type().nullable() && property.presence() == Presence.AS_DECLARED;
            Property lifted = property.lifted(
                    renaming::transform,
                    joined(holder, property.javaPath()),
                    optional ? Presence.OPTIONAL : property.presence());
            outer.add(lifted);
            Locale folding = inner.folding();
            if (folding != null) {
                outer.foldCase(lifted, folding);
            }
        }
        Slot others = inner.others();
        if (others != null) {
            outer.takeOthers(others);
        }
    }

    private static List<String> joined(List<String> first, List<String> rest) {
        return Stream.concat(first.stream(), rest.stream()).toList();
    }

    private Site site(BeanMembers.Member member) {
        SettableBeanProperty settable = member.settable();
        return settable == null || !settable.hasValueDeserializer() || member.unwrapping() != null
                ? layouts.site(member.declared(), member.type(), member.property())
                : new Site(
                        member.declared(),
                        member.type(),
                        settable.getValueDeserializer(),
                        settable.getValueTypeDeserializer(),
                        settable);
    }

    private Property property(BeanMembers members, BeanMembers.Member member, Slot read, String name) {
        SettableBeanProperty settable = member.settable();
        Nulls nulls = member.property().getMetadata().getValueNulls();
        boolean created = settable != null && settable.isCreatorProperty();
        boolean replacesNull = nulls == Nulls.SKIP || nulls == Nulls.AS_EMPTY;
        boolean defaulted = Kotlin.hasDefault(members.owner().raw(), member.javaName())
                || (settable != null && settable.getInjectableValueId() != null);
        boolean kotlinRefuses =
                Kotlin.compiled(members.owner().raw()) && !read.type().nullable();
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
                List.of(member.javaName()),
                member.property().findAliases(context.getConfig()).stream()
                        .map(PropertyName::getSimpleName)
                        .toList(),
                read.refusingNull(refusesNull),
                needed ? Presence.NEEDED : defaulted ? Presence.OPTIONAL : Presence.AS_DECLARED,
                Objects.requireNonNullElse(member.property().getMetadata().getDescription(), ""));
    }
}
