package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.spi.Messages;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.config.DoubtfulRules;
import dev.portcullis.spring.internal.message.ApplicationMessages;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.util.function.SingletonSupplier;

/** Compiles every annotation, schema and message before the server opens, so that a mistake stops start-up. */
public final class StartupCheck implements SmartInitializingSingleton {

    private final MethodPlans plans;
    private final NamedSchemas schemas;
    private final Messages messages;
    private final DoubtfulRules doubts;
    private final boolean whole;

    /** {@code whole} is false for a test slice, in which only the schemas in use are judged. */
    public StartupCheck(
            MethodPlans plans, NamedSchemas schemas, Messages messages, DoubtfulRules doubts, boolean whole) {
        this.doubts = doubts;
        this.whole = whole;
        this.plans = plans;
        this.schemas = schemas;
        this.messages = messages;
    }

    @Override
    public void afterSingletonsInstantiated() {
        Settings settings = plans.compiler().settings();
        List<MethodPlan> methods = plans.all();
        // A schema that a method uses may name its parameters, so it can't be judged alone.
        Set<String> unused = new LinkedHashSet<>(whole ? schemas.names() : Set.of());
        methods.stream()
                .flatMap(plan -> plan.method().schemaNames().stream())
                .forEach(name -> unused.remove(PropertyPlaceholders.inName(name, settings)));
        plans.allWithResults().forEach(method -> method.schemaNames().forEach(unused::remove));
        unused.forEach(name -> Doubts.reportingTo(doubts::add, () -> verify(name)));
        if (messages instanceof ApplicationMessages files) {
            Catalogue rules = settings.catalogue();
            SingletonSupplier<List<Complaint>> inUse = SingletonSupplier.of(() -> complaints(methods, unused));
            files.verify(
                    code -> rules.find(code) == null || (rules.usesAdded(code) && !usesBuiltIn(code, inUse.obtain()))
                            ? null
                            : params(code, rules.isCustom(code), inUse.obtain()));
            files.verifyExpected(doubts::add);
        }
        UnmatchedGroups groups = new UnmatchedGroups(schemas, settings, doubts);
        methods.forEach(groups::report);
        if (whole) {
            groups.reportUnchosen();
        }
        plans.doubtUnvalidatedHandlers();
        doubts.conclude();
    }

    /** It may be the base of a schema that a method uses, and so name that method's parameters. */
    private Node verify(String name) {
        return plans.using(List.of(name), () -> plans.compiler().verified(schemas.get(name)));
    }

    /** Until a schema uses a rule that was added later, a message with its code is for an error of the application's. */
    private static boolean usesBuiltIn(String code, List<Complaint> inUse) {
        return inUse.stream().anyMatch(complaint -> complaint.code().equals(code) && !Catalogue.isCustom(complaint));
    }

    /** A custom rule's params are known only where it is used. */
    private static @Nullable Set<String> params(String code, boolean custom, List<Complaint> inUse) {
        List<Complaint> uses = inUse.stream()
                .filter(complaint -> complaint.code().equals(code))
                .toList();
        return custom && uses.isEmpty()
                ? null
                : uses.stream()
                        .flatMap(complaint -> complaint.params().keySet().stream())
                        .collect(Collectors.toSet());
    }

    private List<Complaint> complaints(List<MethodPlan> methods, Set<String> otherSchemas) {
        Stream<Node> ofMethods =
                methods.stream().flatMap(plan -> plan.inputs().stream().map(plan::tree));
        Stream<Node> ofSchemas = otherSchemas.stream().map(schemas::get).map(this::tree);
        return Stream.concat(ofMethods, ofSchemas)
                .flatMap(Node::nodes)
                .flatMap(node -> node.constraints().stream())
                .map(Constraint::complaint)
                .toList();
    }

    private Node tree(Schema schema) {
        return SchemaDefinition.of(schema).tree(Compilation.of(plans.compiler().settings()));
    }
}
