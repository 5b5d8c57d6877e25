package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.ClassScoped;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.Property;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.BindParam;

/** The properties of a class that Spring's data binder can fill. */
public final class FormShape {

    private static final ClassScoped<Map<ResolvableType, FormShape>> SHAPES =
            new ClassScoped<>(ConcurrentReferenceHashMap::new);

    private static final Pattern STEP = Pattern.compile("[.\\[]");

    /** How the binder gets a value into a property. */
    enum Access {
        CONSTRUCTOR,
        SETTER,
        /** Only by changing what the getter returns. */
        GETTER
    }

    /** What a constructor makes of a property that is not sent. */
    enum Absence {
        /** It gets null, or false: a checkbox that is not ticked isn't sent. */
        EMPTY,
        /** Kotlin takes null as the wish for its default value, if it has one. */
        DEFAULTED,
        /** It can't do without: the property is a number, or of a Kotlin type without {@code ?}. */
        REFUSED
    }

    /**
     * A property.
     *
     * @param name what rules call it, which is its field's name if it has one
     * @param sentAs what clients call it, which differs under {@code @BindParam}
     * @param property what the binder calls it: Lombok's setter for the field {@code isOpen} is that of {@code open}
     */
    record Member(String name, String sentAs, String property, TypeDescriptor type, Access access, Absence absence) {
        Member(String name, String property, TypeDescriptor type, Access access) {
            this(name, property, property, type, access, Absence.EMPTY);
        }
    }

    private final Map<String, Member> byName = new HashMap<>();
    private final Map<String, Member> bySentName = new HashMap<>();

    /** Whether a form object has a property of this Java name. */
    public static boolean has(TypeDescriptor form, String name) {
        return of(TextTypes.unwrapped(form)).named(name) != null;
    }

    /** The Java name of the property that a request's parameter leads into, in any of the binder's spellings; or null. */
    public static @Nullable String receiver(TypeDescriptor form, String parameter) {
        FormShape shape = of(TextTypes.unwrapped(form));
        String name = parameter.startsWith("_") || parameter.startsWith("!") ? parameter.substring(1) : parameter;
        return Stream.of(parameter, name)
                .flatMap(each -> Stream.of(each, STEP.split(each, 2)[0]))
                .flatMap(each -> Stream.ofNullable(shape.sentAs(each)))
                .map(Member::name)
                .findFirst()
                .orElse(null);
    }

    static FormShape of(TypeDescriptor type) {
        ResolvableType resolvable = type.getResolvableType();
        FormShape known = SHAPES.get(List.of()).get(resolvable);
        return known != null ? known : SHAPES.get(classesOf(resolvable)).computeIfAbsent(resolvable, FormShape::new);
    }

    /** The classes that a type refers to, among them the one whose member has it. */
    private static Set<Class<?>> classesOf(ResolvableType type) {
        Set<Class<?>> classes = new HashSet<>();
        collect(type, classes);
        if (type.getSource() instanceof Field field) {
            classes.add(field.getDeclaringClass());
        } else if (type.getSource() instanceof MethodParameter parameter) {
            classes.add(parameter.getContainingClass());
        }
        return classes;
    }

    private static void collect(ResolvableType type, Set<Class<?>> classes) {
        if (classes.add(type.toClass())) {
            for (ResolvableType argument : type.getGenerics()) {
                collect(argument, classes);
            }
        }
    }

    private FormShape(ResolvableType type) {
        Class<?> raw = type.toClass();
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                raw, fields::add, field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
        addConstructorParameters(type);
        for (PropertyDescriptor descriptor : BeanUtils.getPropertyDescriptors(raw)) {
            String name = descriptor.getName();
            if (!name.equals("class") && (descriptor.getReadMethod() != null || descriptor.getWriteMethod() != null)) {
                TypeDescriptor declared = new TypeDescriptor(
                        new Property(raw, descriptor.getReadMethod(), descriptor.getWriteMethod(), name));
                String own = ownName(descriptor, fields);
                add(new Member(
                        own,
                        // The binder takes a first letter in either case.
                        StringUtils.capitalize(own).equals(name) ? own : name,
                        within(type, declared),
                        descriptor.getWriteMethod() == null ? Access.GETTER : Access.SETTER));
                Member member = Objects.requireNonNull(byName.get(own));
                if (!own.equals(name) && member.sentAs().equals(member.property())) {
                    bySentName.putIfAbsent(name, member);
                    bySentName.putIfAbsent(own, member);
                }
            }
        }
        for (Field field : fields) {
            add(new Member(field.getName(), field.getName(), within(type, new TypeDescriptor(field)), Access.SETTER));
        }
    }

    /** The name under which the core knows a property, so that no other spelling leads past its rules. */
    private static String ownName(PropertyDescriptor descriptor, List<Field> fields) {
        String name = descriptor.getName();
        Method getter = descriptor.getReadMethod();
        return fields.stream()
                .map(Field::getName)
                .filter(field -> field.equalsIgnoreCase(name) || (getter != null && field.equals(getter.getName())))
                .min(Comparator.comparing(field -> !field.equals(name)))
                .orElseGet(() -> StringUtils.uncapitalize(name));
    }

    private void addConstructorParameters(ResolvableType type) {
        Constructor<?> constructor;
        String[] names;
        try {
            constructor = BeanUtils.getResolvableConstructor(type.toClass());
            names = BeanUtils.getParameterNames(constructor);
        } catch (IllegalStateException e) {
            // The binder can't construct it either, but can still fill an instance that the application made.
            return;
        }
        for (int i = 0; i < names.length; i++) {
            MethodParameter parameter = MethodParameter.forFieldAwareConstructor(constructor, i, names[i]);
            BindParam renamed = parameter.getParameterAnnotation(BindParam.class);
            String sentAs = renamed == null || renamed.value().isEmpty() ? names[i] : renamed.value();
            add(new Member(
                    names[i],
                    sentAs,
                    names[i],
                    within(type, new TypeDescriptor(parameter)),
                    Access.CONSTRUCTOR,
                    absence(parameter)));
        }
    }

    private static Absence absence(MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        boolean kotlin = KotlinDetector.isKotlinType(parameter.getDeclaringClass());
        if (kotlin && parameter.isOptional()) {
            return Absence.DEFAULTED;
        }
        return (kotlin || type.isPrimitive()) && type != boolean.class ? Absence.REFUSED : Absence.EMPTY;
    }

    /** Resolves the type variables of a property by the type that holds it. */
    private static TypeDescriptor within(ResolvableType owner, TypeDescriptor declared) {
        return declared.getResolvableType().hasUnresolvableGenerics() || declared.getType() == Object.class
                ? new TypeDescriptor(
                        ResolvableType.forType(declared.getResolvableType().getType(), owner),
                        null,
                        declared.getAnnotations())
                : declared;
    }

    private void add(Member member) {
        if (byName.putIfAbsent(member.name(), member) == null) {
            bySentName.putIfAbsent(member.sentAs(), member);
        }
    }

    @Nullable
    Member named(String name) {
        return byName.get(name);
    }

    @Nullable
    Member sentAs(String name) {
        return bySentName.get(name);
    }

    Iterable<Member> members() {
        return byName.values();
    }
}
