package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.type.JavaProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is declared for the parts of one thing: the properties of a class, or the parameters or result of a method.
 *
 * @param owner the class whose default group applies
 */
record ConstrainedMembers(Class<?> owner, List<Member> all) {
    private static final Pattern GETTER = Pattern.compile("(get|is|has)(.+)");

    /** One way to read a value, and what is declared for that value. */
    record Member(MemberExtractor extractor, ValueConstraints value) {}

    /** Throws a {@link SchemaException} for what can't be run. */
    static ConstrainedMembers ofClass(Class<?> type, DeclarationReader reader) {
        Map<String, List<Member>> fields = new LinkedHashMap<>();
        Map<String, Member> getters = new LinkedHashMap<>();
        ValueConstraints whole = new ValueConstraints();
        for (Class<?> host : JavaProperty.lineage(type)) {
            requireFixedSequence(host);
            for (Field field : host.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    List<Member> named = fields.computeIfAbsent(field.getName(), unused -> new ArrayList<>());
                    ValueConstraints value = reader.read(
                            field.getDeclaredAnnotations(),
                            field.getAnnotatedType(),
                            host,
                            place(host, field.getName()));
                    if (!value.isEmpty()) {
                        named.add(new Member(MemberExtractor.ofField(field), value));
                    }
                }
            }
            addGetters(host, reader, getters);
            List<DeclaredConstraint> onClass = Annotations.constraints(host.getDeclaredAnnotations()).stream()
                    .map(annotation -> new DeclaredConstraint(annotation, host))
                    .toList();
            whole.add(reader.readWhole(onClass, host, false, host.getSimpleName()));
        }
        getters.values()
                .forEach(getter -> fields.computeIfAbsent(
                                ((ObjectStep.Property) getter.extractor().step()).name(), unused -> new ArrayList<>())
                        .add(getter));
        List<Member> members = new ArrayList<>();
        fields.values().forEach(members::addAll);
        members.add(new Member(MemberExtractor.ofItself(ObjectStep.Whole.BEAN), whole));
        return of(type, members);
    }

    private static ConstrainedMembers of(Class<?> owner, List<Member> members) {
        return new ConstrainedMembers(
                owner, members.stream().filter(each -> !each.value().isEmpty()).toList());
    }

    private static void requireFixedSequence(Class<?> host) {
        if (Stream.of(host.getDeclaredAnnotations())
                .anyMatch(each -> each.annotationType().getSimpleName().equals("GroupSequenceProvider"))) {
            throw new SchemaException(
                    host.getSimpleName(), "Portcullis can't run @GroupSequenceProvider.", "Use @GroupSequence.");
        }
    }

    /** The declarations of one getter add up, and it is called once for them all. */
    private static void addGetters(Class<?> host, DeclarationReader reader, Map<String, Member> getters) {
        Method[] methods = host.getDeclaredMethods();
        Arrays.sort(methods, Comparator.comparing(Method::getName));
        for (Method method : methods) {
            String name = propertyOf(method);
            ValueConstraints value = name == null
                    ? null
                    : reader.read(
                            method.getDeclaredAnnotations(), method.getAnnotatedReturnType(), host, place(host, name));
            if (name != null && value != null && !value.isEmpty()) {
                String key = Modifier.isPrivate(method.getModifiers()) ? method.toString() : method.getName();
                getters.computeIfAbsent(
                                key,
                                unused -> new Member(MemberExtractor.ofGetter(name, method), new ValueConstraints()))
                        .value()
                        .add(value);
            }
        }
    }

    /** The property that a method is the getter of, or null. */
    private static @Nullable String propertyOf(Method method) {
        Matcher name = GETTER.matcher(method.getName());
        if (method.getParameterCount() > 0
                || Modifier.isStatic(method.getModifiers())
                || method.isSynthetic()
                || !name.matches()
                || (name.group(1).equals("get")
                        ? method.getReturnType() == void.class
                        : method.getReturnType() != boolean.class)) {
            return null;
        }
        String stem = name.group(2);
        boolean acronym =
                stem.length() > 1 && Character.isUpperCase(stem.charAt(0)) && Character.isUpperCase(stem.charAt(1));
        return acronym ? stem : Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
    }

    /** {@code declarations} are a method and those that it overrides. */
    static ConstrainedMembers ofParameters(Class<?> owner, List<Method> declarations, DeclarationReader reader) {
        List<Member> members = new ArrayList<>();
        for (int i = 0; i < declarations.get(0).getParameterCount(); i++) {
            ValueConstraints value = new ValueConstraints();
            // An implementation often repeats the annotations of its interface.
            Set<List<Object>> seen = new HashSet<>();
            for (Method method : declarations) {
                java.lang.reflect.Parameter parameter = method.getParameters()[i];
                Annotation[] annotations = parameter.getDeclaredAnnotations();
                if (seen.add(List.of(
                        List.of(annotations), parameter.getAnnotatedType().toString()))) {
                    value.add(reader.read(
                            annotations,
                            parameter.getAnnotatedType(),
                            method.getDeclaringClass(),
                            parameter.getName()));
                }
            }
            members.add(new Member(MemberExtractor.ofArgument(i), value));
        }
        ValueConstraints across = new ValueConstraints();
        for (Method method : declarations) {
            across.add(reader.readWhole(onMethod(method, true), Object[].class, true, "the parameters"));
        }
        members.add(new Member(MemberExtractor.ofItself(ObjectStep.Whole.ARGUMENTS), across));
        return of(owner, members);
    }

    static ConstrainedMembers ofReturnValue(Class<?> owner, List<Method> declarations, DeclarationReader reader) {
        ValueConstraints value = new ValueConstraints();
        for (Method method : declarations) {
            Annotation[] annotations = Stream.concat(
                            onMethod(method, false).stream().map(DeclaredConstraint::getAnnotation),
                            Stream.of(method.getDeclaredAnnotations())
                                    .filter(each -> Annotations.constraints(new Annotation[] {each})
                                            .isEmpty()))
                    .toArray(Annotation[]::new);
            value.add(reader.read(annotations, resultOf(method), method.getDeclaringClass(), "the return value"));
        }
        return of(owner, List.of(new Member(MemberExtractor.ofReturnValue(), value)));
    }

    /** A suspending function of Kotlin's gives its result to its last parameter, a {@code Continuation<? super T>}. */
    private static AnnotatedType resultOf(Method method) {
        AnnotatedType[] parameters = method.getAnnotatedParameterTypes();
        return parameters.length > 0
                        && parameters[parameters.length - 1] instanceof AnnotatedParameterizedType last
                        && Generics.erasure(last.getType()).getName().equals("kotlin.coroutines.Continuation")
                        && last.getAnnotatedActualTypeArguments()[0] instanceof AnnotatedWildcardType result
                        && result.getAnnotatedLowerBounds().length > 0
                ? result.getAnnotatedLowerBounds()[0]
                : method.getAnnotatedReturnType();
    }

    /** A constraint on a method is either across its parameters or on its return value. */
    private static List<DeclaredConstraint> onMethod(Method method, boolean across) {
        return Annotations.constraints(method.getDeclaredAnnotations()).stream()
                .map(annotation -> new DeclaredConstraint(annotation, method.getDeclaringClass()))
                .filter(constraint -> ApplicationValidators.isAcrossParameters(constraint, method) == across)
                .toList();
    }

    private static String place(Class<?> host, String name) {
        return host.getSimpleName() + "." + name;
    }

    /** Whether a class has a field or getter for a property, with or without constraints. */
    static boolean hasProperty(Class<?> type, String name) {
        return JavaProperty.lineage(type).stream()
                .anyMatch(host -> Stream.of(host.getDeclaredFields())
                                .anyMatch(field -> field.getName().equals(name))
                        || Stream.of(host.getDeclaredMethods()).anyMatch(method -> name.equals(propertyOf(method))));
    }
}
