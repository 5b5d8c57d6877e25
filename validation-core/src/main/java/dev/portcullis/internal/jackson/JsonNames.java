package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.util.NameTransformer;

/** Spells a path of Java properties in the names that a mapper reads. */
public final class JsonNames {

    private JsonNames() {}

    public static Path of(ObjectMapper mapper, DeclaredType root, Path path) {
        DeserializationConfig config = mapper.deserializationConfig();
        List<Object> names = new ArrayList<>();
        JavaType type = JavaTypes.resolved(root, mapper.getTypeFactory());
        NameTransformer unwrapping = NameTransformer.NOP;
        for (Object segment : path.segments()) {
            while (type != null && type.isReferenceType()) {
                type = type.getContentType();
            }
            BeanPropertyDefinition property =
                    type == null || type.isContainerType() ? null : property(config, type, segment);
            if (property == null) {
                names.add(segment);
                type = type == null ? null : type.getContentType();
                continue;
            }
            AnnotatedMember member = property.getPrimaryMember();
            NameTransformer inlined = member == null
                    ? null
                    : config.getAnnotationIntrospector().findUnwrappingNameTransformer(config, member);
            if (inlined == null) {
                names.add(unwrapping.transform(property.getName()));
            }
            unwrapping =
                    inlined == null ? NameTransformer.NOP : NameTransformer.chainedTransformer(unwrapping, inlined);
            type = property.getPrimaryType();
        }
        return new Path(names);
    }

    private static @Nullable BeanPropertyDefinition property(DeserializationConfig config, JavaType type, Object name) {
        ClassIntrospector classes = config.classIntrospectorInstance();
        return classes
                .introspectForDeserialization(type, classes.introspectClassAnnotations(type))
                .findProperties()
                .stream()
                .filter(property -> property.getInternalName().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** Whether a type alone tells the path under which each of its values is sent, whatever the client chose. */
    public static boolean areFixed(ObjectMapper mapper, TypedPosition root) {
        DeserializationConfig config = mapper.deserializationConfig();
        return !config.useRootWrapping()
                && !config.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES)
                && !root.anywhere(each -> each.layout() instanceof Layout.Sequence items
                        ? items.unique()
                        : (each.layout() instanceof SubtypeLayout subtypes && subtypes.wraps())
                                || each.layout().anyObject(JsonNames::hasAliases));
    }

    private static boolean hasAliases(ObjectLayout object) {
        return object.properties().stream()
                .anyMatch(property ->
                        property.aliases().stream().anyMatch(alias -> !alias.equals(property.declaredName())));
    }
}
