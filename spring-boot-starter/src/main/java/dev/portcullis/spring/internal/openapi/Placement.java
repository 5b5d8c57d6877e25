package dev.portcullis.spring.internal.openapi;

import dev.portcullis.internal.export.Fragment;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.PagingInput;
import dev.portcullis.spring.internal.method.Source;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.parameters.Parameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.HandlerMethod;

/** Finds where springdoc has described an input, and puts its rules there. What the application hid stays hidden. */
record Placement(Operation operation, HandlerMethod handler, MethodPlan plan, Overlay overlay, Models models) {
    void place(Input input, Fragment schema, boolean required) {
        if (input.role() == Input.Role.BODY && !input.named()) {
            contents(false).forEach(content -> content.setSchema(overlay.over(schema, content.getSchema())));
            if (required && operation.getRequestBody() != null) {
                operation.getRequestBody().setRequired(true);
            }
        } else if (input.paging() != null) {
            placePaging(input.paging(), PagingParameters.asSent(input.paging(), schema), required);
        } else if (input.named()) {
            placeValue(input, schema, required);
        } else {
            placeForm(input, schema);
        }
    }

    private void placePaging(PagingInput paging, Fragment schema, boolean required) {
        parameters()
                .filter(parameter -> paging.sentName().equals(parameter.getName())
                        && Source.QUERY.wireName().equals(parameter.getIn()))
                .forEach(parameter -> {
                    String written = parameter.getDescription();
                    describe(parameter, schema, required);
                    // Springdoc's own words explain the notation of a sort, but don't list the properties.
                    if (written != null
                            && schema.get("description") instanceof String ours
                            && !written.contains(ours)) {
                        parameter.setDescription(written + " " + ours);
                    }
                });
    }

    private void placeValue(Input input, Fragment schema, boolean required) {
        String in = input.source() == Source.FORM
                ? Source.QUERY.wireName()
                : input.source().wireName();
        parameters()
                .filter(parameter -> input.name().equals(parameter.getName()) && in.equals(parameter.getIn()))
                .forEach(parameter -> describe(parameter, schema, required));
        if (input.source() == Source.QUERY || input.source() == Source.FORM || input.source() == Source.BODY) {
            contents(true).forEach(content -> describeField(content, input.name(), schema, required));
        }
    }

    private void describe(Parameter parameter, Fragment schema, boolean required) {
        if (parameter.getContent() == null) {
            parameter.setSchema(overlay.over(schema, parameter.getSchema()));
        }
        if (required) {
            parameter.setRequired(true);
        } else if (schema.has("default") && !Source.PATH.wireName().equals(parameter.getIn())) {
            parameter.setRequired(false);
        }
        if (parameter.getDescription() == null && schema.get("description") instanceof String description) {
            parameter.setDescription(description);
        }
    }

    private void describeField(MediaType content, String name, Fragment schema, boolean required) {
        Fragment form = models.data(content.getSchema());
        Map<String, Fragment> fields = form.schemasByName("properties");
        if (!fields.containsKey(name)) {
            return;
        }
        fields.put(name, overlay.merged(schema, fields.get(name)));
        Fragment described = form.with("properties", fields);
        content.setSchema(
                models.model(required ? described.and(Fragment.TRUE.with("required", List.of(name))) : described));
    }

    /** Springdoc shows a form as one parameter, as a parameter for each field, or as the request's body. */
    private void placeForm(Input input, Fragment schema) {
        String in = input.source() == Source.FORM
                ? Source.QUERY.wireName()
                : input.source().wireName();
        for (Parameter parameter : parameters()
                .filter(each -> in.equals(each.getIn()) && !plan.takesByName(each.getName()))
                .toList()) {
            if (!describeByPath(parameter, schema) && input.name().equals(parameter.getName())) {
                describe(parameter, schema, false);
            }
        }
        if (in.equals(Source.QUERY.wireName())) {
            for (MediaType content : contents(true)) {
                Fragment form = models.data(content.getSchema());
                if (form.has("$ref")) {
                    content.setSchema(overlay.over(schema, content.getSchema()));
                } else {
                    schema.schemasByName("properties")
                            .forEach((name, field) -> describeField(
                                    content,
                                    name,
                                    field,
                                    schema.list("required").contains(name)));
                }
            }
        }
    }

    private boolean describeByPath(Parameter parameter, Fragment form) {
        Fragment schema = form;
        boolean required = true;
        for (String name : String.valueOf(parameter.getName()).split("\\.", -1)) {
            required &= schema.list("required").contains(name);
            schema = schema.schemasByName("properties").get(name);
            if (schema == null) {
                return false;
            }
        }
        describe(parameter, schema, required);
        return true;
    }

    private Stream<Parameter> parameters() {
        return Stream.ofNullable(operation.getParameters()).flatMap(List::stream);
    }

    /** The body in each media type that this handler takes; handlers for other types may share the operation. */
    private List<MediaType> contents(boolean onlyForms) {
        RequestBody body = operation.getRequestBody();
        if (body == null || body.getContent() == null) {
            return List.of();
        }
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(handler.getMethod(), RequestMapping.class);
        List<String> taken = mapping == null ? List.of() : List.of(mapping.consumes());
        boolean anyType = taken.stream().noneMatch(body.getContent()::containsKey);
        boolean hasBody = plan.inputs().stream().anyMatch(input -> input.role() == Input.Role.BODY && !input.named());
        return body.getContent().entrySet().stream()
                .filter(content -> (anyType || taken.contains(content.getKey())) && !(onlyForms && hasBody))
                .map(Map.Entry::getValue)
                .toList();
    }
}
