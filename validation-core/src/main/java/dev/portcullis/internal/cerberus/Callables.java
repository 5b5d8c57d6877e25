package dev.portcullis.internal.cerberus;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.SwallowedExceptions;
import dev.portcullis.internal.syntax.RuleNames;
import dev.portcullis.internal.syntax.RuleReader;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** Finds what a name stands for where Cerberus takes a function, and reads rule strings. */
final class Callables {
    private static final Complaint NO_DEFAULT = Complaint.of("default").as("failed");
    private static final List<String> SETTERS = List.of("now", "today", "uuid");

    private final Compilation compilation;
    private final Vocabulary vocabulary;

    Callables(Compilation compilation, Vocabulary vocabulary) {
        this.compilation = compilation;
        this.vocabulary = vocabulary;
    }

    Node ruleString(Spec rules, Position position) {
        if (!Vocabulary.isRuleString(rules.value())) {
            throw rules.needs("a rule string", "Write one such as \"required|email\", or a list of them.");
        }
        if (rules.value() instanceof String name && !isKnown(name)) {
            if (rules.registry().fields(name) != null) {
                throw rules.mistake(
                        "\"" + name + "\" is a map of fields, not the rules for a value.",
                        "Write {type: dict, schema: " + name + "}.");
            }
            if (name.matches("[^:|]+")
                    && Spelling.nearest(name, rules.registry().names()) != null) {
                throw rules.registry().unknown(rules);
            }
        }
        return compilation.naming().onlyCollects()
                ? Node.ANYTHING
                : SchemaPaths.mark(
                        position.node(rules, read(requireNonNull(rules.value()), rules), compilation), rules);
    }

    /** A rule of the application as a key: true uses it, false does not, and anything else is its arguments. */
    Node customRule(String name, Spec argument, Position position) {
        if (argument.value() instanceof Boolean used) {
            return used ? position.node(argument, read(name, argument), compilation) : Node.ANYTHING;
        }
        Definition definition = compilation.settings().catalogue().find(name);
        if (definition == null) {
            throw argument.needs("true or false", "A ruleset takes no arguments.");
        }
        String[] arguments = argument.oneOrMore().stream()
                .map(each -> each.value() instanceof Number || each.value() instanceof Boolean
                        ? Containers.name(each.value())
                        : each.text())
                .toArray(String[]::new);
        return position.node(argument, List.of(Call.of(definition, arguments)), compilation);
    }

    /** For {@code check_with}. */
    List<Constraint> checks(Spec callable, Position position) {
        Node node = position.node(callable, calls(callable, "check", List.of()), compilation);
        if (node.clauses().isEmpty()
                || node.constraints().size() < node.clauses().size()
                || !node.rewrites().isEmpty()) {
            throw callable.needs(
                    "the name of a check", "Put a transform under \"coerce\", and other rules under \"rules\".");
        }
        return node.constraints();
    }

    /** For {@code coerce} and {@code rename_handler}. */
    List<Rewrite> transforms(Spec callable) {
        if (callable.value() instanceof String name && !vocabulary.isCustom(name) && Coercions.NAMES.contains(name)) {
            return List.of(new Coercions(compilation.limits().numbers()).named(name));
        }
        Node node = Position.ANYWHERE.node(callable, calls(callable, "transform", Coercions.NAMES), compilation);
        if (node.rewrites().isEmpty()
                || !node.clauses().isEmpty()
                || node.rewrites().stream().anyMatch(Rewrite::isDefault)) {
            throw callable.needs(
                    "the name of a transform",
                    "Use " + String.join(", ", Coercions.NAMES) + ", a transform such as trim, or your own.");
        }
        return node.rewrites();
    }

    /** For {@code default_setter}. */
    Rewrite defaultSetter(Spec callable) {
        if (callable.value() instanceof String name && !vocabulary.isCustom(name) && SETTERS.contains(name)) {
            return Rewrite.computedDefault(name, scope -> switch (name) {
                case "now" -> OffsetDateTime.now(scope.clock());
                case "today" -> LocalDate.now(scope.clock());
                default -> UUID.randomUUID().toString();
            });
        }
        Node node = Position.ANYWHERE.node(callable, calls(callable, "default", SETTERS), compilation);
        if (node.rewrites().size() != 1
                || !node.rewrites().get(0).isDefault()
                || !node.clauses().isEmpty()) {
            throw callable.needs(
                    "the name of a default", "Use " + String.join(", ", SETTERS) + ", or your own DefaultValue.");
        }
        Rewrite setter = node.rewrites().get(0);
        return forgiving(setter, new SwallowedExceptions(setter.source(), callable.location(), compilation));
    }

    /** A setter reads siblings that are not checked yet, so they may be missing. */
    private static Rewrite forgiving(Rewrite setter, SwallowedExceptions swallowed) {
        return new Rewrite(setter.role(), setter.source(), setter.constant(), setter.when(), (value, scope) -> {
            try {
                return setter.change().apply(value, scope);
            } catch (NullPointerException missing) {
                swallowed.logFirst(missing);
                return new Rejected(NO_DEFAULT, value);
            }
        });
    }

    private List<Call> calls(Spec callable, String kind, List<String> builtIn) {
        if (!Vocabulary.isRuleString(callable.value())) {
            throw callable.needs("the name of a " + kind, "Write its name, as in a rule string.");
        }
        if (!(callable.value() instanceof String written) || !written.matches("[^:|]*")) {
            return read(requireNonNull(callable.value()), callable);
        }
        String name =
                new RuleNames(compilation.settings()).registered(written.strip().replace(' ', '_'));
        if (!isKnown(name)) {
            List<String> names =
                    Stream.concat(builtIn.stream(), vocabulary.customNames()).toList();
            String remedy = Spelling.didYouMean(
                    name, compilation.settings().catalogue().names(), "Register it, or declare a bean with this name.");
            throw callable.mistake(
                    "There is no " + kind + " \"" + written + "\".", Spelling.didYouMean(name, names, remedy));
        }
        return read(name, callable);
    }

    private boolean isKnown(String name) {
        return compilation.settings().catalogue().find(name) != null || vocabulary.isCustom(name);
    }

    private List<Call> read(Object rules, Spec at) {
        return RuleReader.read(rules, compilation.settings(), at.location());
    }
}
