package dev.portcullis.internal.binding;

import dev.portcullis.SchemaException;
import dev.portcullis.ViolationException;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.types.DeclaredType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;

/** Makes an object of normalized data, where there is no application's mapper to do it. */
public final class ResultBinding {
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .annotationIntrospector(new JavaNamesToo())
            .addModule(MadeDates.module())
            // Whether a value may be missing is for the schema to say, and it has said so.
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .build();

    private ResultBinding() {}

    public static @Nullable Object bind(@Nullable Object data, Type type) {
        if (data == null) {
            return null;
        }
        try {
            return new Binder(MAPPER, DeclaredType.of(type), null).bind(data);
        } catch (InvalidDefinitionException wrong) {
            throw new SchemaException(
                    type.getTypeName(),
                    "Jackson cannot make an object of this type.",
                    "Use a record, or give it a creator.");
        } catch (RuntimeException refusal) {
            // The mapper's own message may quote the data, so it is not kept as the cause.
            throw new ViolationException(
                    Wording.BUILT_IN.violations(Binder.failures(refusal, Binder.placeOf(refusal, data))));
        }
    }

    /** Data that was read from an object, or checked by its type, has the Java names of the properties. */
    @SuppressWarnings("serial") // The mapper is never serialized.
    private static final class JavaNamesToo extends JacksonAnnotationIntrospector {
        @Override
        public List<PropertyName> findPropertyAliases(MapperConfig<?> config, Annotated annotated) {
            List<PropertyName> aliases = new ArrayList<>(
                    Objects.requireNonNullElse(super.findPropertyAliases(config, annotated), List.of()));
            String name = annotated instanceof AnnotatedMember member ? findImplicitPropertyName(config, member) : null;
            name = annotated instanceof AnnotatedField field ? field.getName() : name;
            if (name != null) {
                aliases.add(PropertyName.construct(name));
            }
            return aliases;
        }
    }
}
