package dev.portcullis.internal.jackson;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.JavaProperty;
import dev.portcullis.internal.type.TypeAnnotations;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.NameTransformer;

/** Pairs the properties that a mapper sets on one class with the Java declarations behind them. */
final class BeanMembers {

    /**
     * A property that the mapper sets.
     *
     * @param externalTyping present if a sibling holds its type id
     * @param unwrapping present if its own properties stand among its siblings
     */
    record Member(
            String javaName,
            DeclaredType declared,
            BeanProperty property,
            @Nullable TypeDeserializer externalTyping,
            @Nullable NameTransformer unwrapping) {

        String name() {
            return property.getName();
        }

        JavaType type() {
            return property.getType();
        }

        @Nullable
        SettableBeanProperty settable() {
            return property instanceof SettableBeanProperty settable ? settable : null;
        }
    }

    private final DeserializationContext context;
    private final DeserializationConfig config;
    private final AnnotationIntrospector annotations;
    private final DeclaredType owner;
    private final BeanDeserializerBase bean;
    private final BeanDescription description;
    private final Map<String, JavaProperty> declared;
    private final List<Member> members = new ArrayList<>();

    BeanMembers(DeserializationContext context, DeclaredType owner, BeanDeserializerBase bean) {
        this.context = context;
        this.config = context.getConfig();
        this.annotations = context.getAnnotationIntrospector();
        this.owner = owner;
        this.bean = bean;
        this.declared = JavaProperty.of(owner);
        JavaType built = bean.getValueType();
        this.description = built.hasRawClass(owner.raw())
                ? context.introspectBeanDescription(built)
                : context.introspectBeanDescriptionForBuilder(
                        built, context.introspectBeanDescription(context.constructType(owner.raw())));
        collect();
    }

    private void collect() {
        Map<String, BeanPropertyDefinition> definitions = new LinkedHashMap<>();
        description.findProperties().forEach(definition -> definitions.put(definition.getName(), definition));
        bean.properties().forEachRemaining(property -> {
            BeanPropertyDefinition definition = definitions.remove(WatchedProperty.declaredName(property));
            if (!property.isInjectionOnly() && !property.isIgnorable() && !isAnySetter(property.getMember())) {
                members.add(member(
                        definition == null ? property.getName() : definition.getInternalName(), property, false));
            }
        });
        // The deserializer keeps unwrapped and externally typed properties to itself.
        for (BeanPropertyDefinition definition : definitions.values()) {
            AnnotatedMember mutator = definition.getMutator();
            if (mutator != null) {
                JavaType type =
                        mutator instanceof AnnotatedMethod setter ? setter.getParameterType(0) : mutator.getType();
                BeanProperty property =
                        new BeanProperty.Std(definition.getFullName(), type, null, mutator, definition.getMetadata());
                Member member = member(definition.getInternalName(), property, true);
                if (member.unwrapping != null || member.externalTyping != null) {
                    members.add(member);
                }
            }
        }
        List<String> order = List.copyOf(declared.keySet());
        members.sort(Comparator.comparingInt(
                member -> order.contains(member.javaName) ? order.indexOf(member.javaName) : order.size()));
    }

    private Member member(String internalName, BeanProperty property, boolean setAside) {
        AnnotatedMember mutator = property.getMember();
        JavaProperty java = declared.values().stream()
                .filter(each -> each.name().equalsIgnoreCase(internalName)
                        || each.name().equalsIgnoreCase("is" + internalName))
                .min(Comparator.comparing(each -> !each.name().equals(internalName)))
                .orElse(null);
        DeclaredType type = JavaTypes.declared(property.getType());
        DeclaredType written = mutator == null ? null : declaration(mutator);
        type = java == null ? type : type.merge(java.type());
        type = written == null ? type : type.merge(written);
        if (!setAside || mutator == null) {
            return new Member(java == null ? internalName : java.name(), type, property, null, null);
        }
        TypeDeserializer typing = context.findPropertyTypeDeserializer(property.getType(), mutator);
        boolean external = typing != null && typing.getTypeInclusion() == JsonTypeInfo.As.EXTERNAL_PROPERTY;
        return new Member(
                java == null ? internalName : java.name(),
                type,
                property,
                external ? typing : null,
                annotations.findUnwrappingNameTransformer(config, mutator));
    }

    /** What is written on the field, setter or creator parameter itself, and on a mix-in for it. */
    private @Nullable DeclaredType declaration(AnnotatedMember mutator) {
        DeclaredType type;
        if (mutator.getMember() instanceof Field field) {
            type = owner.member(field.getDeclaringClass(), field.getAnnotatedType(), field.getAnnotations());
        } else if (mutator.getMember() instanceof Executable executable
                && executable.getParameterCount() > 0
                && executable.getAnnotatedParameterTypes().length == executable.getParameterCount()) {
            int index = mutator instanceof AnnotatedParameter parameter
                    ? parameter.getIndex()
                    : executable.getParameterCount() - 1;
            type = owner.parameter(executable.getParameters()[index]);
        } else {
            return null;
        }
        return type.with(new TypeAnnotations(
                false,
                TypeAnnotations.of(mutator.annotations().toArray(Annotation[]::new))
                        .rules()));
    }

    private boolean isAnySetter(@Nullable AnnotatedMember member) {
        return member != null && Boolean.TRUE.equals(annotations.hasAnySetter(config, member));
    }

    DeclaredType owner() {
        return owner;
    }

    BeanDeserializerBase bean() {
        return bean;
    }

    /** The members, in the order of their Java declarations. */
    List<Member> all() {
        return members;
    }

    /** A member's index where the object is written as a list. */
    int indexOf(Member member) {
        return new ArrayList<>(bean.getKnownPropertyNames()).indexOf(member.name());
    }

    /**
     * The properties whose rules only the bound object can meet: computed ones, and fields that a setter or constructor
     * parameter of another name may fill.
     */
    List<JavaProperty> computed() {
        boolean strays = members.stream()
                .map(member -> declared.get(member.javaName))
                .anyMatch(property -> property == null || !property.stored());
        return declared.values().stream()
                .filter(property -> JavaLayouts.hasWrittenRules(property.type()))
                .filter(property -> !property.stored() || (strays && !isIgnored(property)))
                .filter(property -> members.stream().noneMatch(member -> member.javaName.equals(property.name())))
                .toList();
    }

    private boolean isIgnored(JavaProperty property) {
        for (AnnotatedMember field : description.getClassInfo().fields()) {
            if (field.getName().equals(property.name()) && annotations.hasIgnoreMarker(config, field)) {
                return true;
            }
        }
        return description.getIgnoredPropertyNames().contains(property.name())
                || ignorals(null).findIgnoredForDeserialization().contains(property.name());
    }

    /** The type of an any-setter's values, or null if there is none. */
    @Nullable
    DeclaredType others() {
        if (!bean.hasAnySetter()) {
            return null;
        }
        AnnotatedMember setter = description.findAnySetterAccessor();
        for (Iterator<SettableBeanProperty> each = bean.creatorProperties(); each.hasNext(); ) {
            AnnotatedMember parameter = each.next().getMember();
            setter = isAnySetter(parameter) ? parameter : setter;
        }
        DeclaredType type = setter == null ? null : declaration(setter);
        if (type == null) {
            return DeclaredType.UNKNOWN;
        }
        return setter instanceof AnnotatedMethod ? type : type.argument(Map.class, 1);
    }

    JsonIgnoreProperties.Value ignorals(@Nullable BeanProperty holder) {
        return JsonIgnoreProperties.Value.mergeAll(
                JsonIgnoreProperties.Value.empty(),
                config.getDefaultPropertyIgnorals(description.getBeanClass(), description.getClassInfo()),
                holder == null || holder.getMember() == null
                        ? null
                        : annotations.findPropertyIgnoralByName(config, holder.getMember()));
    }

    /** The names that the mapper knows and passes over. */
    Set<String> ignored(@Nullable BeanProperty holder) {
        Set<String> names = new HashSet<>(ignorals(holder).findIgnoredForDeserialization());
        names.addAll(description.getIgnoredPropertyNames());
        description.findProperties().forEach(definition -> names.add(definition.getName()));
        members.forEach(member -> names.remove(member.name()));
        return names;
    }
}
