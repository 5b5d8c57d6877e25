package dev.portcullis.internal.compose;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells from a member's rules, without data, whether null can fail where an absent value would pass. */
final class NullVerdict {
    private NullVerdict() {}

    /** A wildcard of the map that holds the member meets it too, but only if it is there. */
    static boolean isStricterThanAbsence(Node member, Node holder) {
        boolean alwaysRequired =
                member.constraints().stream().anyMatch(check -> check.when().isAlways() && refusesAbsence(check));
        boolean byWildcard = holder.clauses().stream()
                .anyMatch(clause -> clause instanceof Clause.Each each && each.members() && refusesNull(each.node()));
        if (member.optional().isAlways()) {
            return byWildcard || refusesNull(member);
        }
        // A rule such as required_if refuses both alike.
        List<Clause> others = member.clauses().stream()
                .filter(clause -> !refusesAbsence(clause))
                .toList();
        return !alwaysRequired && (byWildcard || refusesNull(member.withClauses(others)));
    }

    private static boolean refusesAbsence(Clause clause) {
        return clause instanceof Constraint check && check.isPresence() && fails(check, Values.ABSENT);
    }

    private static boolean refusesNull(Node node) {
        return !node.nullable().isAlways() && node.clauses().stream().anyMatch(NullVerdict::refusesNull);
    }

    private static boolean refusesNull(Clause clause) {
        if (clause instanceof Constraint check) {
            return check.kinds().contains(Kind.NULL) && (!check.seesNull() || fails(check, null));
        }
        if (!(clause instanceof Clause.Choice choice) || choice.mode() == Clause.Mode.ALL_OF) {
            return clause.variants().stream().anyMatch(NullVerdict::refusesNull);
        }
        long refusing = choice.nodes().stream().filter(NullVerdict::refusesNull).count();
        long passing = choice.nodes().size() - refusing;
        return choice.mode() == Clause.Mode.NONE_OF ? passing > 0 : passing == 0;
    }

    private static boolean fails(Constraint check, @Nullable Object missing) {
        return check.judge() instanceof Judge.ByValue judge && !judge.test(missing);
    }
}
