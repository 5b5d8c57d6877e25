package dev.portcullis.spring.internal.problem;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.PropertyWriter;

/**
 * Writes the documented members of a problem token by token, so that no naming strategy, inclusion rule or custom
 * serializer applies to them. The values that the application added are left to its mapper.
 */
public final class ProblemSerializer extends ValueSerializer<Problem> {

    private static final Set<String> DOCUMENTED =
            Set.of("type", "title", "status", "detail", "instance", Problem.ERRORS, Problem.TRUNCATED);

    @Override
    public void serialize(Problem problem, JsonGenerator json, SerializationContext mapper) {
        json.writeStartObject(problem);
        problem.members().forEach((name, value) -> {
            json.writeName(name);
            if (DOCUMENTED.contains(name)) {
                writePlain(value, json, mapper);
            } else {
                mapper.writeValue(json, value);
            }
        });
        ProblemDetail extension = problem.extension();
        if (extension != null) {
            writeOwnProperties(extension, json, mapper);
        }
        json.writeEndObject();
    }

    /** A problem has no type id, even under default typing. */
    @Override
    public void serializeWithType(
            Problem problem, JsonGenerator json, SerializationContext mapper, TypeSerializer typeId) {
        serialize(problem, json, mapper);
    }

    /** Only a value of another type, such as a date among a custom rule's params, goes to the mapper. */
    private static void writePlain(@Nullable Object value, JsonGenerator json, SerializationContext mapper) {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof BigDecimal decimal) {
            json.writeNumber(decimal);
        } else if (value instanceof BigInteger whole) {
            json.writeNumber(whole);
        } else if (value instanceof Integer whole) {
            json.writeNumber(whole);
        } else if (value instanceof Long whole) {
            json.writeNumber(whole);
        } else if (value instanceof Double fraction) {
            json.writeNumber(fraction);
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            items.forEach(item -> writePlain(item, json, mapper));
            json.writeEndArray();
        } else if (value instanceof Map<?, ?> members
                && members.keySet().stream().allMatch(String.class::isInstance)) {
            json.writeStartObject();
            members.forEach((name, member) -> {
                json.writeName((String) name);
                writePlain(member, json, mapper);
            });
            json.writeEndObject();
        } else {
            mapper.writeValue(json, value);
        }
    }

    /** Writes what a subclass adds to {@link ProblemDetail}, as the mapper would. */
    private static void writeOwnProperties(ProblemDetail extension, JsonGenerator json, SerializationContext mapper) {
        Iterator<PropertyWriter> properties =
                mapper.findRootValueSerializer(extension.getClass()).properties();
        while (properties.hasNext()) {
            PropertyWriter property = properties.next();
            if (!isInherited(property.getMember())) {
                try {
                    property.serializeAsProperty(extension, json, mapper);
                } catch (Exception e) {
                    throw DatabindException.from(json, "Can't write the problem's " + property.getName(), e);
                }
            }
        }
    }

    private static boolean isInherited(AnnotatedMember member) {
        return ClassUtils.hasMethod(ProblemDetail.class, member.getName())
                || ReflectionUtils.findField(ProblemDetail.class, member.getName()) != null;
    }
}
