package dev.portcullis.spring.internal.observe;

import dev.portcullis.Portcullis;
import dev.portcullis.SchemaException;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.method.ValidatedMethod;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.InvalidEndpointRequestException;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;

/** Lists the named schemas and the validated methods. It shows what was declared, and nothing that a client sent. */
@Endpoint(id = "portcullis")
public final class PortcullisEndpoint {
    private final MethodPlans plans;
    private final NamedSchemas schemas;
    private final Portcullis portcullis;

    public record Overview(List<SchemaEntry> schemas, List<MethodEntry> methods) implements OperationResponseBody {}

    public record SchemaEntry(String name, List<String> usedBy) {}

    public record MethodEntry(
            String method,
            List<String> schemas,
            List<String> rules,
            boolean strictTypes,
            List<InputEntry> parameters) {}

    public record InputEntry(String name, String in, String type, List<String> rules) {}

    public PortcullisEndpoint(MethodPlans plans, NamedSchemas schemas, Portcullis portcullis) {
        this.plans = plans;
        this.schemas = schemas;
        this.portcullis = portcullis;
    }

    @ReadOperation
    public Overview overview() {
        List<MethodEntry> methods =
                plans.all().stream().map(PortcullisEndpoint::entry).distinct().toList();
        return new Overview(
                schemas.names().stream().map(name -> entry(name, methods)).toList(), methods);
    }

    /** A named schema as JSON Schema, or null if there is none of this name. */
    @ReadOperation
    public @Nullable Map<String, Object> schema(@Selector String name) {
        if (!schemas.names().contains(name)) {
            return null;
        }
        try {
            return OperationResponseBody.of(portcullis.toJsonSchema(schemas.get(name)));
        } catch (SchemaException partial) {
            String reason = "The schema has a meaning only on the methods that use it. " + partial.getMessage();
            throw new InvalidEndpointRequestException(reason, reason, partial);
        }
    }

    private static SchemaEntry entry(String schema, List<MethodEntry> methods) {
        return new SchemaEntry(
                schema,
                methods.stream()
                        .filter(method -> method.schemas().contains(schema))
                        .map(MethodEntry::method)
                        .toList());
    }

    private static MethodEntry entry(MethodPlan plan) {
        ValidatedMethod method = plan.method();
        return new MethodEntry(
                method.toString(),
                method.schemaNames(),
                rules(method.onMethod()),
                method.strictTypes(),
                plan.inputs().stream().map(input -> entry(method, input)).toList());
    }

    private static InputEntry entry(ValidatedMethod method, Input input) {
        return new InputEntry(
                input.name(),
                input.source().wireName(),
                input.parameter().getGenericParameterType().getTypeName(),
                rules(method.onParameters().get(input.index())));
    }

    private static List<String> rules(List<Validate> annotations) {
        return annotations.stream().flatMap(each -> Stream.of(each.value())).toList();
    }
}
