package dev.portcullis.spring.internal.method;

import dev.portcullis.Rules;
import dev.portcullis.internal.type.DeclaredType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kotlin.Metadata;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;

/** What only Kotlin's metadata says about a method's parameters. */
public final class KotlinSignatures {

    private static final ClassValue<Boolean> MENTIONS_RULES = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return KotlinDetector.isKotlinType(type) && Names.includeRules(type);
        }
    };

    private KotlinSignatures() {}

    /** Whether it is nullable or has a default value. Spring takes null as the wish for that value. */
    public static boolean isOptional(MethodParameter parameter) {
        return KotlinDetector.isKotlinType(parameter.getDeclaringClass())
                && parameter.getParameterType() != Optional.class
                && parameter.isOptional();
    }

    /** The compiler repeats a data class's rules on its {@code copy}, which nobody has asked to validate. */
    static boolean isDataClassCopy(Method method) {
        return method.getName().equals("copy")
                && Modifier.isFinal(method.getModifiers())
                && method.getReturnType() == method.getDeclaringClass()
                && KotlinDetector.isKotlinType(method.getDeclaringClass())
                && ClassUtils.hasMethod(method.getDeclaringClass(), "component1");
    }

    /** Kotlin's compiler leaves the annotations of types, as in {@code List<@Rules("email") String>}, out of Java's sight. */
    static boolean hasRulesOnTypes(Method method) {
        Class<?> declaring = method.getDeclaringClass();
        return MENTIONS_RULES.get(declaring)
                && IntStream.range(0, method.getParameterCount())
                        .anyMatch(i -> DeclaredType.of(method, i, declaring).declaresRules());
    }

    /** Kotlin's reflection is slow, so it is kept for the classes whose metadata names an annotation with rules. */
    private static final class Names {

        static boolean includeRules(Class<?> type) {
            return Stream.of(type.getAnnotation(Metadata.class).d2())
                    .filter(name -> name.startsWith("L") && name.endsWith(";") && !name.startsWith("Lkotlin"))
                    .map(name -> name.substring(1, name.length() - 1).replace('/', '.'))
                    .anyMatch(name -> standsForRules(name, type.getClassLoader()));
        }

        private static boolean standsForRules(String name, ClassLoader loader) {
            try {
                Class<?> named = ClassUtils.forName(name, loader);
                return named == Rules.class
                        || (named.isAnnotation() && AnnotationSearch.has(named.getAnnotations(), Rules.class));
            } catch (ClassNotFoundException | LinkageError absent) {
                return false;
            }
        }
    }
}
