package dev.portcullis.spring.internal.openapi;

import dev.portcullis.internal.export.Exporter;
import dev.portcullis.internal.export.Fragment;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.method.Source;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springframework.web.method.HandlerMethod;

/**
 * Writes the rules into each validated operation. They stand in the operation itself and not in the component of its
 * type, which other operations may use with other rules.
 */
public final class ValidatedOperations implements GlobalOperationComponentsCustomizer, GlobalOpenApiCustomizer {
    /**
     * Where an operation keeps its components until the document is finished. Before then, springdoc drops those that
     * it finds no reference to, and it does not look under if/then.
     */
    private static final String WAITING = "x-portcullis-components";

    private final MethodPlans plans;
    private final Supplier<Settings> settings;
    private final int status;
    private final Models models;

    public ValidatedOperations(MethodPlans plans, Supplier<Settings> settings, int status, boolean version31) {
        this.plans = plans;
        this.settings = settings;
        this.status = status;
        this.models = new Models(version31);
    }

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        return customize(operation, new Components(), handler);
    }

    @Override
    public Operation customize(Operation operation, Components components, HandlerMethod handler) {
        MethodPlan plan = plans.find(handler.getBeanType(), handler.getMethod());
        if (plan == null) {
            return operation;
        }
        Map<String, Object> waiting = new LinkedHashMap<>(waitingIn(operation));
        Placement placement = new Placement(operation, handler, plan, new Overlay(models, components), models);
        new PagingParameters(operation, plan, models).spellOut();
        for (Input input : plan.inputs()) {
            if (input.source() != Source.ARGUMENT && plan.hasRules(input)) {
                Node tree = plan.tree(input);
                Description description =
                        Description.of(Exporter.describe(tree, settings.get()), input.role() != Input.Role.BODY);
                waiting.putAll(description.components());
                placement.place(input, description.schema(), Exporter.isRequired(tree));
            }
        }
        ProblemResponse.addTo(operation, status, models);
        waiting.putAll(ProblemResponse.components());
        operation.addExtension(WAITING, waiting);
        return operation;
    }

    @Override
    public void customise(OpenAPI document) {
        Stream.of(document.getPaths(), document.getWebhooks())
                .filter(Objects::nonNull)
                .flatMap(paths -> paths.values().stream())
                .map(PathItem::readOperations)
                .flatMap(List::stream)
                .forEach(operation -> moveComponents(operation, document));
    }

    private void moveComponents(Operation operation, OpenAPI document) {
        Map<String, Object> waiting = waitingIn(operation);
        if (waiting.isEmpty()) {
            return;
        }
        operation.getExtensions().remove(WAITING);
        if (document.getComponents() == null) {
            document.setComponents(new Components());
        }
        Components components = document.getComponents();
        waiting.forEach((name, schema) -> {
            if (components.getSchemas() == null || !components.getSchemas().containsKey(name)) {
                components.addSchemas(name, models.model(Fragment.read(schema)));
            }
        });
    }

    private static Map<String, Object> waitingIn(Operation operation) {
        Map<String, Object> waiting = new LinkedHashMap<>();
        if (operation.getExtensions() != null && operation.getExtensions().get(WAITING) instanceof Map<?, ?> named) {
            named.forEach((name, schema) -> waiting.put(name.toString(), schema));
        }
        return waiting;
    }
}
