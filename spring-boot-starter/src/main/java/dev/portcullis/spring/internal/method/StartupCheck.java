package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spi.Messages;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.message.ApplicationMessages;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** Compiles every annotation, schema and message before the server opens, so that a mistake stops start-up. */
public final class StartupCheck implements SmartInitializingSingleton {

    private final MethodPlans plans;
    private final NamedSchemas schemas;
    private final Messages messages;

    public StartupCheck(MethodPlans plans, NamedSchemas schemas, Messages messages) {
        this.plans = plans;
        this.schemas = schemas;
        this.messages = messages;
    }

    @Override
    public void afterSingletonsInstantiated() {
        plans.compiler();
        List<MethodPlan> methods = plans.all();
        // A schema that a method uses may name its parameters, so it can't be judged alone.
        Set<String> unused = new LinkedHashSet<>(schemas.names());
        methods.forEach(plan -> plan.method().schemaNames().forEach(unused::remove));
        unused.forEach(name -> plans.using(List.of(name), () -> plans.compiler().compile(schemas.get(name))));
        if (messages instanceof ApplicationMessages files) {
            files.verify(plans.compiler().settings().catalogue().names()::contains, () -> params(methods, unused));
        }
    }

    /** The params of every rule in use, each of which a message may have as a placeholder. */
    private Set<String> params(List<MethodPlan> methods, Set<String> otherSchemas) {
        Stream<Node> ofMethods =
                methods.stream().flatMap(plan -> plan.inputs().stream().map(plan::tree));
        Stream<Node> ofSchemas = otherSchemas.stream().map(schemas::get).map(this::tree);
        return Stream.concat(ofMethods, ofSchemas)
                .flatMap(Node::nodes)
                .flatMap(node -> node.constraints().stream())
                .flatMap(constraint -> constraint.complaint().params().keySet().stream())
                .collect(Collectors.toSet());
    }

    private Node tree(Schema schema) {
        return SchemaDefinition.of(schema).tree(Compilation.of(plans.compiler().settings()));
    }
}
