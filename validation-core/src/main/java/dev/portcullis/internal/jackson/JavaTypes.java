package dev.portcullis.internal.jackson;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaLayouts;
import dev.portcullis.internal.type.JavaProperty;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.type.ResolvedRecursiveType;
import tools.jackson.databind.type.TypeFactory;

/** Translates between Jackson's types and ours, and describes Java types with the subtypes that Jackson's annotations list. */
public final class JavaTypes {
    private JavaTypes() {}

    /** Any type, which may be one of Jackson's. */
    public static DeclaredType declared(Type type) {
        if (!(type instanceof JavaType resolved)) {
            return DeclaredType.of(type);
        }
        List<JavaType> inner = resolved.isArrayType()
                ? List.of(resolved.getContentType())
                : resolved.getBindings().getTypeParameters();
        return new DeclaredType(
                resolved.getRawClass(),
                inner.stream()
                        .map(argument ->
                                declared(argument instanceof ResolvedRecursiveType ? argument.getRawClass() : argument))
                        .toList(),
                TypeAnnotations.NONE);
    }

    static JavaType resolved(DeclaredType type, TypeFactory factory) {
        if (type.raw().isArray()) {
            return factory.constructArrayType(resolved(type.item(), factory));
        }
        if (type.arguments().isEmpty()) {
            return factory.constructType(type.raw());
        }
        return factory.constructParametricType(
                type.raw(),
                type.arguments().stream().map(each -> resolved(each, factory)).toArray(JavaType[]::new));
    }

    public static JavaLayouts layouts() {
        return new JavaLayouts(JavaTypes::subtypes);
    }

    /** A type as plain Java sees it. */
    public static TypedPosition position(DeclaredType type) {
        return layouts().position(type);
    }

    /** Whether there are rules on a type or anywhere inside it. */
    public static boolean hasRules(DeclaredType type) {
        return position(type).anywhere(TypedPosition::hasRules);
    }

    private static @Nullable SubtypeLayout subtypes(Class<?> raw, Function<Class<?>, TypedPosition> describe) {
        if (JavaProperty.lineage(raw).stream().noneMatch(each -> each.isAnnotationPresent(JsonTypeInfo.class))) {
            return null;
        }
        DeserializationContext context = DataParser.contextOf(StandardMapper.plain(raw));
        JavaType base = context.constructType(raw);
        TypeDeserializer typing = context.findTypeDeserializer(base);
        return typing == null ? null : new Subtypes(context, typing, base, null).layout(describe);
    }
}
