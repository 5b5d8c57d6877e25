package dev.portcullis.internal.export;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Export;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns a node's constraints into demands. */
final class Constraints {
    private static final Map<Kind, String> JSON_TYPES = Map.of(
            Kind.TEXT,
            "string",
            Kind.NUMBER,
            "number",
            Kind.BOOLEAN,
            "boolean",
            Kind.LIST,
            "array",
            Kind.MAP,
            "object");

    private Constraints() {}

    /** What a constraint asks of a value that is present. */
    static Demand onPresent(Constraint constraint, Changes changes) {
        Export export = constraint.export();
        Fragment said = Fragment.read(export.keywords());
        Fragment kept = changes.unaffected(said);
        Boolean passesNull = passes(constraint, null);
        Fragment schema = forKinds(kept, constraint);
        if (passesNull != null && !changes.isOpaque()) {
            schema = Nulls.set(schema, passesNull);
        } else if (!export.exact()) {
            schema = Nulls.set(schema, true);
        }
        boolean exact = export.exact() && kept.equals(said) && !changes.isOpaque();
        return Demand.of(exact ? schema : schema.and(Fragment.unsaid(List.of(export.source()))), export.source())
                .onlyIf(Guard.allOf(constraint.when()));
    }

    /** What a presence constraint makes of an absent value. */
    static Demand onAbsent(Constraint constraint) {
        Boolean passes = passes(constraint, Values.ABSENT);
        if (passes == null) {
            return Demand.unsaid(constraint.export().source());
        }
        return Demand.of(
                        passes ? Fragment.TRUE : Fragment.FALSE,
                        constraint.export().source())
                .onlyIf(Guard.allOf(constraint.when()));
    }

    /** The verdict on null or ABSENT, or null if it depends on other data. */
    private static @Nullable Boolean passes(Constraint constraint, @Nullable Object nothing) {
        if (!constraint.kinds().contains(Kind.of(nothing))) {
            return true;
        }
        if (!constraint.seesNull()) {
            return false;
        }
        return constraint.judge() instanceof Judge.ByValue judge ? (Boolean) judge.test(nothing) : null;
    }

    /** Lets the kinds of value pass that the constraint does not apply to. */
    private static Fragment forKinds(Fragment schema, Constraint constraint) {
        if (constraint.appliesToAllKinds()) {
            return schema;
        }
        Fragment kinds = Fragment.of(
                "type",
                constraint.kinds().stream()
                        .filter(JSON_TYPES::containsKey)
                        .map(JSON_TYPES::get)
                        .toList());
        List<String> types = kinds.types();
        Fragment own = schema.keeping(keyword -> keyword.equals("type")
                ? !schema.types().containsAll(types)
                : Tidy.typeOf(keyword) == null || types.contains(Tidy.typeOf(keyword)));
        boolean selective =
                own.without("format").keywords().keySet().stream().allMatch(keyword -> Tidy.typeOf(keyword) != null);
        return types.isEmpty() ? Fragment.TRUE : selective ? own : Fragment.of("if", kinds, "then", own);
    }

    /** A group of rules as text, for {@code x-rules}. */
    static String written(String rule, List<Node> groups) {
        return groups.stream()
                .map(group -> group.constraints().stream()
                        .map(each -> each.export().source())
                        .collect(Collectors.joining("|", "(", ")")))
                .collect(Collectors.joining(",", rule + ":", ""));
    }
}
