package dev.portcullis.internal.type;

import dev.portcullis.SchemaException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kotlin.jvm.JvmClassMappingKt;
import kotlin.reflect.KCallable;
import kotlin.reflect.KFunction;
import kotlin.reflect.KParameter;
import kotlin.reflect.KProperty;
import kotlin.reflect.KType;
import kotlin.reflect.full.KClasses;
import kotlin.reflect.jvm.ReflectJvmMapping;

/** Adds what only Kotlin's metadata says about a declaration: a {@code ?}, a default value, rules on a type argument. */
public final class KotlinDeclarations {

    private KotlinDeclarations() {}

    static DeclaredType parameter(DeclaredType type, Method method, int index) {
        return compiled(method.getDeclaringClass()) ? Metadata.parameter(type, method, index) : type;
    }

    static DeclaredType property(DeclaredType type, Class<?> owner, String name) {
        return compiled(owner) ? Metadata.property(type, owner, name) : type;
    }

    public static boolean hasDefault(Class<?> owner, String name) {
        return compiled(owner) && Metadata.hasDefault(owner, name);
    }

    /** Kotlin keeps a constructor's parameter names even where it was compiled without {@code -java-parameters}. */
    static String parameterName(Constructor<?> constructor, int index) {
        Parameter parameter = constructor.getParameters()[index];
        return parameter.isNamePresent() || !compiled(constructor.getDeclaringClass())
                ? parameter.getName()
                : Metadata.parameterName(constructor, index);
    }

    public static boolean compiled(Class<?> type) {
        if (Arrays.stream(type.getDeclaredAnnotations())
                .noneMatch(mark -> mark.annotationType().getName().equals("kotlin.Metadata"))) {
            return false;
        }
        try {
            Class.forName("kotlin.reflect.full.KClasses", false, KotlinDeclarations.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException missing) {
            throw new SchemaException(
                    type.getName(),
                    "A Kotlin class keeps its nullability where only kotlin-reflect can read it.",
                    "Add org.jetbrains.kotlin:kotlin-reflect to the class path.");
        }
    }

    /** Kept apart, so that kotlin-reflect is loaded only for a Kotlin class. */
    private static final class Metadata {

        static DeclaredType parameter(DeclaredType type, Method method, int index) {
            KFunction<?> function = ReflectJvmMapping.getKotlinFunction(method);
            if (function == null) {
                return type;
            }
            List<KParameter> parameters = function.getParameters().stream()
                    .filter(parameter -> parameter.getKind() != KParameter.Kind.INSTANCE)
                    .toList();
            // A suspend function's continuation is the one parameter that Kotlin doesn't list.
            return index < parameters.size()
                    ? refine(type, parameters.get(index).getType())
                    : type;
        }

        static DeclaredType property(DeclaredType type, Class<?> owner, String name) {
            for (KCallable<?> member : JvmClassMappingKt.getKotlinClass(owner).getMembers()) {
                if (member instanceof KProperty<?> && member.getName().equals(name)) {
                    return refine(type, member.getReturnType());
                }
            }
            return type;
        }

        static boolean hasDefault(Class<?> owner, String name) {
            KFunction<?> constructor = KClasses.getPrimaryConstructor(JvmClassMappingKt.getKotlinClass(owner));
            return constructor != null
                    && constructor.getParameters().stream()
                            .anyMatch(parameter -> parameter.isOptional() && name.equals(parameter.getName()));
        }

        static String parameterName(Constructor<?> constructor, int index) {
            KFunction<?> function = ReflectJvmMapping.getKotlinFunction(constructor);
            return function == null || index >= function.getParameters().size()
                    ? ""
                    : String.valueOf(function.getParameters().get(index).getName());
        }

        private static DeclaredType refine(DeclaredType type, KType kotlin) {
            List<DeclaredType> arguments = new ArrayList<>(type.arguments());
            if (arguments.size() == kotlin.getArguments().size()) {
                for (int i = 0; i < arguments.size(); i++) {
                    KType argument = kotlin.getArguments().get(i).getType();
                    if (argument != null) {
                        arguments.set(i, refine(arguments.get(i), argument));
                    }
                }
            }
            return new DeclaredType(type.raw(), arguments, type.annotations())
                    .with(TypeAnnotations.of(kotlin.getAnnotations().toArray(Annotation[]::new)))
                    .with(kotlin.isMarkedNullable() ? TypeAnnotations.NULLABLE : TypeAnnotations.NONE);
        }
    }
}
