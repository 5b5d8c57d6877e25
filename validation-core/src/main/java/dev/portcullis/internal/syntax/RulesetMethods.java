package dev.portcullis.internal.syntax;

import static java.util.Objects.requireNonNull;

import dev.portcullis.Ruleset;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.ClassRules;
import dev.portcullis.internal.rules.Definition;
import dev.portcullis.internal.rules.ObjectRules;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Implements {@link Ruleset}. A method's name is the name of a rule and its parameters are the rule's arguments, so the
 * catalogue stays the only place that says what a rule does.
 *
 * @param rules the uses, rule strings and rule objects so far
 */
public record RulesetMethods(List<Object> rules) implements InvocationHandler {
    public static final Ruleset EMPTY = ruleset(List.of());

    private static Ruleset ruleset(List<Object> rules) {
        return (Ruleset) Proxy.newProxyInstance(
                Ruleset.class.getClassLoader(), new Class<?>[] {Ruleset.class}, new RulesetMethods(rules));
    }

    static List<Object> rulesOf(Ruleset ruleset) {
        if (Proxy.isProxyClass(ruleset.getClass())
                && Proxy.getInvocationHandler(ruleset) instanceof RulesetMethods methods) {
            return methods.rules;
        }
        throw new IllegalArgumentException("A Ruleset must come from Ruleset.of.");
    }

    @Override
    public Object invoke(Object proxy, Method method, Object @Nullable [] given) {
        List<Object> arguments = given == null ? List.of() : Arrays.asList(given);
        if (method.getDeclaringClass() == Object.class) {
            return switch (method.getName()) {
                case "equals" -> arguments.get(0) instanceof Ruleset other && rules.equals(rulesOf(other));
                case "hashCode" -> rules.hashCode();
                default -> rules.stream().map(RulesetMethods::written).collect(Collectors.joining("|"));
            };
        }
        List<Object> longer = new ArrayList<>(rules);
        longer.addAll(added(method.getName(), spread(arguments)));
        return ruleset(List.copyOf(longer));
    }

    private static String written(Object rule) {
        if (!(rule instanceof Use use)) {
            return rule.toString();
        }
        // Only compiling tells whether the application replaces the rule, so a name reads as the built-in one.
        Definition definition = use.definition() == null ? Catalogue.findBuiltIn(use.name()) : use.definition();
        return (definition == null ? Syntax.LIST : definition.syntax()).written(use.name(), use.arguments());
    }

    /** The arguments with those of a varargs array in its place. A list is copied, since a ruleset never changes. */
    private static List<Object> spread(List<Object> arguments) {
        return arguments.stream()
                .flatMap(argument -> argument instanceof Object[] more ? Arrays.stream(more) : Stream.of(argument))
                .map(argument -> argument instanceof Collection<?> list
                        ? List.copyOf(list)
                        : requireNonNull(argument, "A rule's argument cannot be null; write \"null\"."))
                .toList();
    }

    private static List<Object> added(String method, List<Object> arguments) {
        return method.equals("and") ? arguments : List.of(use(method, arguments));
    }

    private static Use use(String method, List<Object> arguments) {
        List<Object> rest = arguments.subList(Math.min(1, arguments.size()), arguments.size());
        return switch (method) {
            case "rule" -> named((String) arguments.get(0), rest);
            case "check" ->
                new Use(
                        Definition.custom((String) arguments.get(0), unused -> (Check) rest.get(0)),
                        List.of(),
                        List.of());
            case "defaultTo" -> named("default", arguments);
            case "anyOf", "allOf", "oneOf", "noneOf" -> new Use(Spelling.snakeCase(method), List.of(), arguments, null);
            case "when" -> when(arguments.get(0), rest);
            case "instanceOf" -> {
                Class<?> type = (Class<?>) arguments.get(0);
                yield new Use(ObjectRules.instanceOf(type), List.of(type.getName()), List.of());
            }
            case "enumOf" -> constants((Class<?>) arguments.get(0), constant -> true);
            case "enumOnly" -> constants(enumOf(arguments), arguments::contains);
            case "enumExcept" -> constants(enumOf(arguments), constant -> !arguments.contains(constant));
            default -> named(Spelling.snakeCase(method), arguments);
        };
    }

    private static Use named(String name, List<Object> arguments) {
        return new Use(name, texts(arguments.stream()), List.of(), null);
    }

    /** A collection among the arguments stands for its items. */
    private static List<String> texts(Stream<?> arguments) {
        return arguments
                .<Object>flatMap(
                        argument -> argument instanceof Collection<?> items ? items.stream() : Stream.of(argument))
                .map(Containers::name)
                .toList();
    }

    private static Class<?> enumOf(List<Object> constants) {
        Class<?> type = ((Enum<?>) constants.get(0)).getDeclaringClass();
        if (!constants.stream().allMatch(type::isInstance)) {
            throw new IllegalArgumentException("The constants " + constants + " must belong to one enum.");
        }
        return type;
    }

    private static Use constants(Class<?> type, Predicate<Object> wanted) {
        List<Enum<?>> constants =
                ClassRules.constantsOf(type).stream().filter(wanted).toList();
        return new Use(ObjectRules.constants(constants), List.of(type.getName()), List.of());
    }

    @SuppressWarnings("unchecked") // Ruleset declares the predicate's type.
    private static Use when(Object condition, List<Object> rest) {
        if (condition instanceof Predicate<?> predicate) {
            return new Use(ObjectRules.when((Predicate<Context>) predicate), List.of(), rest);
        }
        if (rest.size() == 1) {
            Map<?, ?> byValue = (Map<?, ?>) rest.get(0);
            List<String> arguments = texts(Stream.concat(Stream.of(condition), byValue.keySet().stream()));
            return new Use(ObjectRules.whenByValue(), arguments, List.<Object>copyOf(byValue.values()));
        }
        return new Use("when", texts(Stream.of(condition, rest.get(0))), rest.subList(1, 2), null);
    }
}
