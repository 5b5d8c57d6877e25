package dev.portcullis.spring.internal.properties;

import dev.portcullis.SchemaException;
import dev.portcullis.Violation;
import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.CheckedArguments;
import dev.portcullis.internal.arguments.Parameter;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.DeclaredType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.BoundConfigurationProperties;
import org.springframework.util.unit.DataSize;

/**
 * The compiled rules of one properties bean. They run as they would on a method's argument, but the bean keeps what Boot
 * bound, since other beans have read it by then. So a value that the rules would change is reported too.
 */
final class PropertiesContract {

    private final ArgumentsContract rules;
    private final Node tree;
    private final PropertyNames names;
    private final Wording wording;

    private PropertiesContract(String prefix, DeclaredType type, SchemaCompiler compiler) {
        Parameter bean = new Parameter("properties", type, Parameter.Form.JAVA, false, InputOptions.NONE);
        this.rules = new ArgumentsContract(compiler, List.of(bean), List.of());
        this.tree = Doubts.unheard(() -> rules.tree(0));
        this.names = new PropertyNames(prefix, JavaTypes.position(type));
        this.wording = new Wording(Wording.BUILT_IN.texts(), compiler.messages());
    }

    /** Returns null if the bean has no rules. Reports its doubtful rules, and throws its mistake. */
    static @Nullable PropertiesContract of(PropertiesBean bean, Supplier<SchemaCompiler> compiler) {
        if (!bean.hasRules()) {
            return null;
        }
        SchemaCompiler configured = compiler.get();
        PropertiesContract contract = new PropertiesContract(bean.prefix(), bean.type(), configured);
        contract.reportIneffectiveRules(configured.settings().catalogue());
        return contract;
    }

    private void reportIneffectiveRules(Catalogue catalogue) {
        names.declaredPaths().forEach((path, position) -> {
            // A default is reported whatever the values are, since an int that was not set can't be told from a 0.
            if (hasDefault(path)) {
                Doubts.report(
                        names.pattern(path),
                        "A default in @Rules does not fill a configuration property.",
                        "Give the field an initial value, or use Boot's @DefaultValue.");
            }
            // The rules take it for an object, so max would count its fields and pass any size.
            if (position.type().raw() == DataSize.class && hasBuiltInValueRule(path, catalogue)) {
                Doubts.report(
                        names.pattern(path),
                        "No built-in rule can measure a DataSize.",
                        "Write a rule of your own with Check.of(DataSize.class, ...).");
            }
        });
    }

    private boolean hasBuiltInValueRule(Path path, Catalogue catalogue) {
        return RulePaths.at(List.of(tree), path.segments()).stream()
                .flatMap(node -> node.constraints().stream())
                .anyMatch(check -> check.stage() == Stage.VALUE
                        && !catalogue.isCustom(check.complaint().code()));
    }

    private boolean hasDefault(Path path) {
        return RulePaths.at(List.of(tree), path.segments()).stream()
                .flatMap(node -> node.rewrites().stream())
                .anyMatch(Rewrite::isDefault);
    }

    /** What is wrong with a bean's values. {@code bound} knows where each came from. */
    List<SchemaException> check(Object bean, @Nullable BoundConfigurationProperties bound) {
        CheckedArguments checked = rules.check(new Object[] {bean});
        List<SchemaException> found = new ArrayList<>();
        for (Violation violation : checked.violations()) {
            Failure failure = WordedFailure.failureOf((WordedFailure) violation);
            found.add(new SchemaException(
                    names.withOrigin(failure.path(), bound),
                    "This property fails the rule \"" + violation.code() + "\". " + messageWithoutValue(failure),
                    "Correct the configuration."));
        }
        if (checked.truncated()) {
            found.add(new SchemaException(
                    names.withOrigin(Path.ROOT, null),
                    "Checking stopped at the limit on errors.",
                    "Correct the properties that are listed, and start again."));
        }
        for (ChangedValues.Change change : ChangedValues.between(bean, checked.arguments()[0])) {
            if (!(change.wasMissing() && hasDefault(change.path()))) {
                found.add(new SchemaException(
                        names.withOrigin(change.path(), bound),
                        "A transform, default or exclusion would change this property, but the bean keeps what Boot bound.",
                        "Write the value as the rules would leave it, or remove that rule."));
            }
        }
        return found;
    }

    /** A message of the application's may quote {@code :input}, and a property may be a secret. */
    private String messageWithoutValue(Failure failure) {
        return wording.violation(new Failure(
                        failure.path(),
                        failure.sent(),
                        failure.wildcards(),
                        failure.complaint(),
                        failure.stage(),
                        "******",
                        failure.notes(),
                        List.of()))
                .message();
    }
}
