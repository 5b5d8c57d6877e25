package dev.portcullis.internal.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a value must meet if some guards hold. Among the demands on an absent value, the schema {@code false} means that
 * it fails.
 *
 * @param unsaid what stands in for the schema if a guard turns out to be one that JSON Schema cannot say
 */
record Demand(List<Guard> guards, Fragment schema, Fragment unsaid) {
    static Demand of(Fragment schema) {
        return new Demand(List.of(), schema, Fragment.TRUE);
    }

    static Demand of(Fragment schema, String rule) {
        return new Demand(List.of(), schema, Fragment.unsaid(List.of(rule)));
    }

    static Demand unsaid(String rule) {
        return of(Fragment.unsaid(List.of(rule)));
    }

    boolean isPending() {
        return !guards.isEmpty();
    }

    Demand onlyIf(List<Guard> more) {
        return new Demand(
                Stream.concat(more.stream(), guards.stream()).distinct().toList(), schema, unsaid);
    }

    Demand saying(Fragment other) {
        return new Demand(guards, other, unsaid);
    }

    Demand givenUp() {
        return of(unsaid.isTrue() ? Fragment.unsaid(List.of("when")) : unsaid);
    }

    /** The demand on a container, with the schema that the container meets; see {@link Guard#lifted}. */
    Demand lifted(@Nullable String name, Fragment outer, UnaryOperator<Fragment> step) {
        return new Demand(
                guards.stream().map(guard -> guard.lifted(name)).toList(),
                outer,
                unsaid.isTrue() ? unsaid : step.apply(unsaid));
    }

    Demand rooted() {
        return new Demand(guards.stream().map(Guard::rooted).toList(), schema, unsaid);
    }

    /** Writes the local guards as if/then, for a value that is present. */
    Demand resolved(Changes changes) {
        Fragment conditional = schema;
        for (Guard guard : guards) {
            if (!guard.isLocal()) {
                continue;
            }
            if (!guard.isSayable(changes)
                    || guard.schema().parts().stream().anyMatch(part -> part.has(Fragment.RULES))) {
                return givenUp();
            }
            Fragment test = guard.schema();
            boolean negative = test.keywords().size() == 1 && test.has("not");
            conditional = Fragment.of("if", negative ? test.negated() : test, negative ? "else" : "then", conditional);
        }
        return new Demand(outerGuards(), conditional, unsaid);
    }

    /** Decides the local guards, for a value that is absent. */
    Demand resolvedWhenAbsent(Changes changes) {
        List<Guard> local = guards.stream().filter(Guard::isLocal).toList();
        if (!local.stream().allMatch(guard -> guard.isSayable(changes))) {
            return givenUp();
        }
        return local.stream().allMatch(Guard::holdsWhenAbsent)
                ? new Demand(outerGuards(), schema, unsaid)
                : of(Fragment.TRUE);
    }

    private List<Guard> outerGuards() {
        return guards.stream().filter(guard -> !guard.isLocal()).toList();
    }

    /** One demand for each set of guards. The first is the one with none. */
    static List<Demand> grouped(List<Demand> demands) {
        Map<List<Guard>, Demand> groups = new LinkedHashMap<>();
        groups.put(List.of(), of(Fragment.TRUE));
        for (Demand demand : demands) {
            if (!demand.schema.isTrue()) {
                groups.merge(
                        demand.guards,
                        demand,
                        (one, other) ->
                                new Demand(one.guards, one.schema.and(other.schema), one.unsaid.and(other.unsaid)));
            }
        }
        return List.copyOf(groups.values());
    }

    /** The schema for a place from which no guard can go further up. */
    static Fragment settled(List<Demand> demands) {
        return demands.stream()
                .map(demand -> (demand.isPending() ? demand.givenUp() : demand).schema)
                .reduce(Fragment.TRUE, Fragment::and);
    }
}
