package dev.portcullis.spring.internal.openapi;

import dev.portcullis.internal.export.Fragment;
import dev.portcullis.internal.rules.SortRule;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.PagingInput;
import dev.portcullis.spring.internal.paging.PagingPart;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.parameters.Parameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.MethodParameter;

/**
 * Shows a Pageable or Sort that has rules as the query parameters that its resolver reads. Springdoc shows it as one
 * object, or with {@code @ParameterObject} as parameters under the names that it assumes.
 */
record PagingParameters(Operation operation, MethodPlan plan, Models models) {

    /** Gives each part of each Pageable and Sort a parameter, unless the application has hidden it. */
    void spellOut() {
        plan.inputs().stream()
                .filter(input -> input.paging() != null)
                .collect(Collectors.groupingBy(Input::index, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(this::spellOut);
    }

    private void spellOut(List<Input> parts) {
        if (operation.getParameters() == null) {
            return;
        }

        List<Parameter> parameters = new ArrayList<>(operation.getParameters());
        MethodParameter declared = parts.get(0).parameter();
        String component = Description.COMPONENTS + declared.getParameterType().getSimpleName();
        boolean whole = parameters.removeIf(each -> each.getSchema() != null
                && component.equals(each.getSchema().get$ref())
                && Objects.equals(each.getName(), declared.getParameterName()));

        for (Input input : parts) {
            PagingInput paging = Objects.requireNonNull(input.paging());
            if (paging.format().unknown().contains(paging.part()) || named(parameters, paging.sentName()) != null) {
                continue;
            }

            String usual = paging.part().usualName();
            Parameter assumed =
                    paging.aliases().contains(usual) && !plan.knownParameters().contains(usual)
                            ? named(parameters, usual)
                            : null;
            if (assumed != null) {
                assumed.setName(paging.sentName());
            } else if (whole || parameters.stream().anyMatch(each -> isOfAnother(each, input))) {
                parameters.add(new Parameter()
                        .in("query")
                        .name(paging.sentName())
                        .required(false)
                        .schema(models.model(typeOf(paging))));
            }
        }
        operation.setParameters(parameters);
    }

    /** Springdoc shows two Pageables' parameters only once if it takes their names for the same. */
    private boolean isOfAnother(Parameter shown, Input input) {
        return input.parameter().hasParameterAnnotation(ParameterObject.class)
                && plan.inputs().stream()
                        .anyMatch(other -> other.index() < input.index()
                                && other.paging() != null
                                && other.paging().sentName().equals(shown.getName()));
    }

    private static @Nullable Parameter named(List<Parameter> parameters, String name) {
        return parameters.stream()
                .filter(each -> name.equals(each.getName()) && "query".equals(each.getIn()))
                .findFirst()
                .orElse(null);
    }

    private static Fragment typeOf(PagingInput paging) {
        return paging.part() == PagingPart.SORT
                ? Fragment.TRUE
                        .with("type", List.of("array"))
                        .with("items", Fragment.TRUE.with("type", List.of("string")))
                : Fragment.TRUE.with("type", List.of("integer")).with("format", "int32");
    }

    /** Rules see a sort's properties, but a client sends them with their directions. */
    static Fragment asSent(PagingInput paging, Fragment schema) {
        if (paging.part() != PagingPart.SORT) {
            return schema;
        }

        List<String> properties = schema.schema("items").list("enum").stream()
                .map(String::valueOf)
                .toList();
        Fragment item = Fragment.TRUE.with("type", List.of("string"));
        Fragment sent = schema.keeping(Set.of("description", "maxItems", Fragment.RULES)::contains)
                .and(typeOf(paging));
        if (schema.has("default")) {
            sent = sent.with("default", schema.list("default"));
        }
        if (properties.isEmpty()) {
            return sent;
        }

        sent = sent.with(
                "items", paging.format().splitsAtCommas() ? item.with("pattern", SortRule.pattern(properties)) : item);
        return sent.has("description")
                ? sent
                : sent.with("description", "Sortable by: " + String.join(", ", properties) + ".");
    }
}
