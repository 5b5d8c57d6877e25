package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Wrapper;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Java type as it was declared: its generics resolved, and its nullness and rules kept at every level. */
public final class DeclaredType {

    public static final DeclaredType UNKNOWN = new DeclaredType(Object.class, List.of(), TypeAnnotations.NULLABLE);

    private final Class<?> raw;
    /** The type arguments, or an array's component. Empty for a raw type. */
    private final List<DeclaredType> arguments;

    private final TypeAnnotations annotations;

    public DeclaredType(Class<?> raw, List<DeclaredType> arguments, TypeAnnotations annotations) {
        this.raw = raw;
        this.arguments = List.copyOf(arguments);
        this.annotations = annotations;
    }

    public static DeclaredType of(Type type) {
        return new TypeResolver(Map.of()).resolve(type, null);
    }

    /** A parameter of a method of {@code owner}, with what the methods that it overrides declare for it. */
    public static DeclaredType of(Method method, int index, Class<?> owner) {
        DeclaredType bean = of(owner);
        DeclaredType declared = bean.parameter(method.getParameters()[index]);
        List<Class<?>> signature = bean.signature(method);
        for (Class<?> ancestor : JavaProperty.lineage(owner)) {
            for (Method other : ancestor.getDeclaredMethods()) {
                if (other.getName().equals(method.getName())
                        && !other.isBridge()
                        && !Modifier.isPrivate(other.getModifiers())
                        && bean.signature(other).equals(signature)) {
                    DeclaredType inherited = bean.parameter(other.getParameters()[index]);
                    declared = declared.merge(KotlinDeclarations.parameter(inherited, other, index));
                }
            }
        }
        return declared;
    }

    public Class<?> raw() {
        return raw;
    }

    /** Whether the value may be null or absent. */
    public boolean nullable() {
        return annotations.nullable() || isOptional();
    }

    /** Whether rules are written in this very declaration, as opposed to in the classes that it names. */
    public boolean declaresRules() {
        return !annotations.rules().isEmpty() || arguments.stream().anyMatch(DeclaredType::declaresRules);
    }

    /** This type, for a value that may be absent. */
    public DeclaredType orAbsent() {
        return with(TypeAnnotations.NULLABLE);
    }

    /** What this type gives for a type parameter of {@code generic}, which it is or extends. */
    public DeclaredType argument(Class<?> generic, int index) {
        DeclaredType seen = as(generic);
        return seen == null || index >= seen.arguments.size() ? UNKNOWN : seen.arguments.get(index);
    }

    /** The types of the properties that this record or bean holds in fields. */
    public Map<String, DeclaredType> fields() {
        Map<String, DeclaredType> fields = new LinkedHashMap<>();
        JavaProperty.of(this).values().stream()
                .filter(JavaProperty::stored)
                .forEach(property -> fields.put(property.name(), property.type()));
        return fields;
    }

    /** A list of this type. */
    DeclaredType listed() {
        return new DeclaredType(List.class, List.of(this), TypeAnnotations.NONE);
    }

    /** What a publisher of this type emits, or a list of that, with what is written on the publisher itself. */
    public DeclaredType emitted(boolean several) {
        DeclaredType item = arguments.isEmpty() ? UNKNOWN : arguments.get(0);
        return (several ? item.listed() : item).with(annotations);
    }

    /** The item of an array or of an {@link Iterable}. */
    public DeclaredType item() {
        return raw.isArray() ? arguments.get(0) : argument(Iterable.class, 0);
    }

    /** Whether it is a wrapper that says that its content may be missing, as Optional and JsonNullable do. */
    public boolean isOptional() {
        Wrapper wrapper = Wrapper.of(raw);
        return wrapper != null && !wrapper.isEnvelope();
    }

    /** What a {@link Wrapper} holds. */
    public DeclaredType content() {
        Wrapper wrapper = Objects.requireNonNull(Wrapper.of(raw));
        return switch (wrapper) {
            case OPTIONAL_INT -> of(Integer.class);
            case OPTIONAL_LONG -> of(Long.class);
            case OPTIONAL_DOUBLE -> of(Double.class);
            default -> argument(wrapper.classAbove(raw), 0);
        };
    }

    public List<DeclaredType> arguments() {
        return arguments;
    }

    public TypeAnnotations annotations() {
        return annotations;
    }

    public DeclaredType with(TypeAnnotations more) {
        return new DeclaredType(raw, arguments, annotations.and(more));
    }

    /** This type without what is written on it at its own level. */
    public DeclaredType bare() {
        return new DeclaredType(raw, arguments, TypeAnnotations.NONE);
    }

    /** The type of a member that {@code declaring} declares, as this type sees it. */
    public DeclaredType member(Class<?> declaring, AnnotatedType type, Annotation[] onDeclaration) {
        DeclaredType seen = as(declaring);
        DeclaredType member = (seen == null ? UNKNOWN : seen).resolver().resolve(type.getType(), type);
        TypeAnnotations declared = TypeAnnotations.of(onDeclaration);
        return (member.raw.isArray() ? member.withoutItemRules(declared) : member).with(declared);
    }

    public DeclaredType parameter(Parameter parameter) {
        return member(
                parameter.getDeclaringExecutable().getDeclaringClass(),
                parameter.getAnnotatedType(),
                parameter.getAnnotations());
    }

    /** Java also puts an annotation that precedes {@code String[]} on the {@code String}; it was meant for the array. */
    private DeclaredType withoutItemRules(TypeAnnotations declared) {
        return raw.isArray()
                ? new DeclaredType(raw, List.of(item().withoutItemRules(declared)), annotations)
                : new DeclaredType(raw, arguments, annotations.withoutRulesOf(declared));
    }

    /** Adds what another declaration of the same value says, such as a getter's to a field's. */
    public DeclaredType merge(DeclaredType other) {
        if (other.isOptional() && !isOptional()) {
            return with(other.annotations).with(TypeAnnotations.NULLABLE).merge(other.content());
        }
        if (isOptional() && !other.isOptional() && arguments.size() == 1) {
            return new DeclaredType(raw, List.of(content().merge(other.bare())), annotations.and(other.annotations));
        }
        boolean alike = arguments.size() == other.arguments.size();
        List<DeclaredType> merged = IntStream.range(0, arguments.size())
                .mapToObj(i -> alike ? arguments.get(i).merge(other.arguments.get(i)) : arguments.get(i))
                .toList();
        return new DeclaredType(raw, merged, annotations.and(other.annotations));
    }

    /** A subtype, with the type arguments that follow from this type's. */
    public DeclaredType narrow(Class<?> subtype) {
        if (subtype == raw) {
            return this;
        }
        if (subtype.isArray()) {
            return of(subtype).merge(this);
        }
        // Each variable stands in as itself, so that its place among this type's arguments can be found again.
        List<DeclaredType> variables = Arrays.stream(subtype.getTypeParameters())
                .map(variable -> new DeclaredType(
                        Object.class,
                        List.of(),
                        new TypeAnnotations(true, List.of(new RuleLine(variable.getName(), List.of())))))
                .toList();
        DeclaredType seen = new DeclaredType(subtype, variables, TypeAnnotations.NONE).as(raw);
        List<DeclaredType> inferred = new ArrayList<>();
        for (DeclaredType variable : variables) {
            int place = seen == null ? -1 : seen.arguments.indexOf(variable);
            inferred.add(place >= 0 && place < arguments.size() ? arguments.get(place) : UNKNOWN);
        }
        return new DeclaredType(subtype, inferred, annotations);
    }

    /** Its class and those of its arguments, at any depth. */
    public List<Class<?>> classes() {
        List<Class<?>> classes = new ArrayList<>();
        classes.add(raw);
        arguments.forEach(argument -> classes.addAll(argument.classes()));
        return classes;
    }

    private @Nullable DeclaredType as(Class<?> supertype) {
        if (raw == supertype) {
            return this;
        }
        List<AnnotatedType> parents = new ArrayList<>(List.of(raw.getAnnotatedInterfaces()));
        if (raw.getAnnotatedSuperclass() != null) {
            parents.add(0, raw.getAnnotatedSuperclass());
        }
        return parents.stream()
                .map(parent -> resolver().resolve(parent.getType(), parent))
                .filter(parent -> supertype.isAssignableFrom(parent.raw))
                .findFirst()
                .map(parent -> parent.as(supertype))
                .orElse(null);
    }

    private TypeResolver resolver() {
        Map<TypeVariable<?>, DeclaredType> bindings = new HashMap<>();
        TypeVariable<?>[] variables = raw.getTypeParameters();
        for (int i = 0; i < Math.min(variables.length, arguments.size()); i++) {
            bindings.put(variables[i], arguments.get(i));
        }
        return new TypeResolver(bindings);
    }

    private List<Class<?>> signature(Method method) {
        TypeResolver resolver = Objects.requireNonNullElse(as(method.getDeclaringClass()), UNKNOWN)
                .resolver();
        return Arrays.stream(method.getGenericParameterTypes())
                .<Class<?>>map(type -> resolver.resolve(type, null).raw)
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DeclaredType type
                && raw == type.raw
                && arguments.equals(type.arguments)
                && annotations.equals(type.annotations);
    }

    @Override
    public int hashCode() {
        return Objects.hash(raw, arguments, annotations);
    }

    @Override
    public String toString() {
        return raw.isArray() || arguments.isEmpty()
                ? raw.getSimpleName()
                : arguments.stream()
                        .map(DeclaredType::toString)
                        .collect(Collectors.joining(", ", raw.getSimpleName() + "<", ">"));
    }
}
