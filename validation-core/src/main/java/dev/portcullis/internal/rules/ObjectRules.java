package dev.portcullis.internal.rules;

import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.spi.Context;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms of built-in rules whose arguments are Java objects, which no rule string can hold. */
public final class ObjectRules {
    private static final String OTHER_VALUES = "*";

    private ObjectRules() {}

    /** {@code enum} with these constants. */
    public static Definition constants(List<? extends Enum<?>> constants) {
        return Definition.builtIn("enum", Syntax.LIST, site -> ClassRules.someConstants(site, constants));
    }

    /** {@code instance_of} with this class. */
    public static Definition instanceOf(Class<?> type) {
        return Definition.builtIn("instance_of", Syntax.LIST, site -> ClassRules.instanceOf(site, type));
    }

    /** {@code when} with a predicate; the groups are the rules for true and for false. */
    public static Definition when(Predicate<Context> predicate) {
        BuiltIn rule = site -> {
            Function<Scope, @Nullable Object> decision = decision(predicate, site);
            // Data that the predicate cannot judge must not get past both groups, so it fails.
            Constraint decidable = Constraint.inScope("when", (value, scope) -> decision.apply(scope) != null)
                    .at(Stage.PRESENCE);
            List<Condition> conditions = Stream.of(true, false)
                    .<Condition>map(
                            answer -> new Condition.Custom((value, scope) -> answer.equals(decision.apply(scope))))
                    .toList();
            Edit groups = LogicRules.groups(site, conditions);
            return (Edit) (node, when) -> groups.apply(node.add(decidable.onlyIf(when)), when);
        };
        return Definition.builtIn("when", Syntax.GROUPS, rule, Trait.CONDITIONAL);
    }

    /** Gives true, false, or null if the data is unfit for the predicate. */
    private static Function<Scope, @Nullable Object> decision(Predicate<Context> predicate, Site site) {
        ContextPaths paths = new ContextPaths(site);
        SwallowedExceptions swallowed = SwallowedExceptions.of(site);
        return scope -> swallowed.orIfUnfit(() -> predicate.test(new NormalizedContext(scope, paths)), null);
    }

    /** {@code when} with a field and then a value for each group, in which {@code *} stands for all other values. */
    public static Definition whenByValue() {
        BuiltIn rule = site -> {
            String field = site.expect(2, Integer.MAX_VALUE).text(0);
            List<String> values = site.all().subList(1, site.all().size());
            List<String> named =
                    values.stream().filter(value -> !value.equals(OTHER_VALUES)).toList();
            List<Condition> conditions = values.stream()
                    .map(value -> value.equals(OTHER_VALUES)
                            ? Conditions.is(site, field, named, true)
                                    .condition()
                                    .negate()
                            : Conditions.is(site, field, List.of(value), true).condition())
                    .toList();
            return LogicRules.groups(site, conditions);
        };
        return Definition.builtIn("when", Syntax.GROUPS, rule, Trait.CONDITIONAL, Trait.SWITCH);
    }
}
