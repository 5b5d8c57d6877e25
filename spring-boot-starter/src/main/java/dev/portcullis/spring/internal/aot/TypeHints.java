package dev.portcullis.spring.internal.aot;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.internal.method.PlatformTypes;
import dev.portcullis.spring.internal.method.ValidatedMethod;
import dev.portcullis.spring.internal.properties.PropertiesBean;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedTypeVariable;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.BindingReflectionHintsRegistrar;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Registers the types that validation reads by reflection. Beyond what binding needs, those are the types of fields
 * without getters, subtypes, packages with {@code @NullMarked}, and the classes that rules name.
 */
final class TypeHints {
    private static final Pattern NAMED_CLASS = Pattern.compile("(?:enum|instance_of)\\s*:\\s*([\\p{L}\\p{N}_$.]+)");

    private final ReflectionHints hints;
    private final @Nullable ClassLoader loader;
    private final Set<Type> seen = new HashSet<>();

    TypeHints(ReflectionHints hints, @Nullable ClassLoader loader) {
        this.hints = hints;
        this.loader = loader;
    }

    void add(ValidatedMethod method) {
        hints.registerType(method.owner());
        for (Method declaration : method.declarations()) {
            hints.registerMethod(declaration, ExecutableMode.INVOKE);
            addSurroundings(declaration.getDeclaringClass());
            addSignature(declaration);
        }
        // A superclass's type variable may stand for a class that only the bean's own class names.
        for (int i = 0; i < method.method().getParameterCount(); i++) {
            addResolved(ResolvableType.forMethodParameter(method.method(), i, method.owner()), new HashSet<>());
        }
    }

    void add(PropertiesBean properties) {
        addClass(properties.beanClass());
        Method factory = properties.factory();
        if (factory != null) {
            addAnnotations(factory);
            addType(factory.getAnnotatedReturnType());
        }
    }

    /** Adds the classes that a rule string names. A name that is wrong is left for start-up to report. */
    void addNamedIn(String rules) {
        NAMED_CLASS.matcher(rules).results().forEach(found -> {
            for (String name = found.group(1); name.contains("."); name = name.replaceFirst("\\.(?=[^.]*$)", "\\$")) {
                if (ClassUtils.isPresent(name, loader)) {
                    addClass(ClassUtils.resolveClassName(name, loader));
                    return;
                }
            }
        });
    }

    private void addResolved(ResolvableType type, Set<Type> open) {
        if (open.add(type.getType())) {
            addClass(type.toClass());
            Stream.of(type.getGenerics()).forEach(argument -> addResolved(argument, open));
        }
    }

    private void addSignature(Executable executable) {
        addAnnotations(executable);
        for (Parameter parameter : executable.getParameters()) {
            addAnnotations(parameter);
            addType(parameter.getAnnotatedType());
        }
    }

    private void addType(AnnotatedType type) {
        addAnnotations(type);
        if (type instanceof AnnotatedArrayType array) {
            addType(array.getAnnotatedGenericComponentType());
        } else if (type instanceof AnnotatedParameterizedType generic) {
            Stream.of(generic.getAnnotatedActualTypeArguments()).forEach(this::addType);
        } else if (type instanceof AnnotatedWildcardType wildcard) {
            Stream.of(wildcard.getAnnotatedUpperBounds()).forEach(this::addType);
        } else if (type instanceof AnnotatedTypeVariable variable && seen.add(variable.getType())) {
            Stream.of(variable.getAnnotatedBounds()).forEach(this::addType);
        }
        addClass(ResolvableType.forType(type.getType()).toClass());
    }

    private void addClass(Class<?> type) {
        if (type.isPrimitive() || type.getCanonicalName() == null || !seen.add(type)) {
            return;
        }
        if (type.isArray() || (PlatformTypes.contains(type) && !type.isEnum())) {
            hints.registerType(type);
            return;
        }
        try {
            addMembers(type);
        } catch (LinkageError | TypeNotPresentException e) {
            // A library's class that mentions a missing optional dependency can't be read at run time either.
        }
    }

    private void addMembers(Class<?> type) {
        new BindingReflectionHintsRegistrar().registerReflectionHints(hints, type);
        addSurroundings(type);
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                addAnnotations(field);
                addType(field.getAnnotatedType());
            }
        }
        Stream.of(type.getDeclaredConstructors()).forEach(this::addSignature);
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().matches("(get|set|is)\\p{Lu}.*")) {
                addSignature(method);
                addType(method.getAnnotatedReturnType());
            }
        }
        Stream.concat(Stream.ofNullable(type.getAnnotatedSuperclass()), Stream.of(type.getAnnotatedInterfaces()))
                .forEach(this::addType);
        if (type.isSealed()) {
            Stream.of(type.getPermittedSubclasses()).forEach(this::addClass);
        }
    }

    /** Whether a type may be null depends on the classes and the package around it. */
    private void addSurroundings(Class<?> type) {
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (outer.getCanonicalName() != null) {
                hints.registerType(outer);
            }
            addAnnotations(outer);
        }
        String packageInfo = type.getPackageName() + ".package-info";
        if (ClassUtils.isPresent(packageInfo, loader)) {
            hints.registerType(ClassUtils.resolveClassName(packageInfo, loader));
        }
    }

    private void addAnnotations(AnnotatedElement element) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            Class<?> type = annotation.annotationType();
            if (annotation instanceof Rules rules) {
                Stream.of(rules.value()).forEach(this::addNamedIn);
            } else if (annotation instanceof Rules.List several) {
                Stream.of(several.value())
                        .flatMap(rules -> Stream.of(rules.value()))
                        .forEach(this::addNamedIn);
            } else if (annotation instanceof Validate validate) {
                Stream.of(validate.value()).forEach(this::addNamedIn);
            } else if (annotation instanceof JsonSubTypes subtypes) {
                Stream.of(subtypes.value()).forEach(subtype -> addClass(subtype.value()));
            } else if (!PlatformTypes.isJdk(type) && seen.add(type)) {
                hints.registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
                addAnnotations(type);
            }
        }
    }
}
