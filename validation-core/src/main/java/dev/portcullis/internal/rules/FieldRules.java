package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Fingerprint;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/** Whether a value equals that of another field. */
public final class FieldRules {
    private FieldRules() {}

    static void addTo(Catalogue rules) {
        rules.add("same", site -> {
            FieldRef other = site.field(site.expect(1, 1).text(0));
            return matching(site, List.of(other), true).with("other", other);
        });
        rules.add("different", site -> {
            List<FieldRef> others = site.some().stream().map(site::field).toList();
            return matching(site, others, false).with("others", others);
        });
        rules.add("confirmed", site -> {
            List<FieldRef> others = site.expect(0, 1).all().isEmpty()
                    ? confirmations(site.path()).stream().map(FieldRef::sibling).toList()
                    : List.of(site.field(site.text(0)));
            if (others.isEmpty()) {
                throw site.mistake("stands on a value without a name", "Name the other field: confirmed:<field>.");
            }
            return matching(site, others, true);
        });
    }

    /** The names that the sibling which confirms a field may have. */
    public static List<String> confirmations(PathPattern field) {
        if (field.size() == 0 || field.segments().get(field.size() - 1).wildcard()) {
            return List.of();
        }
        String name = field.segments().get(field.size() - 1).name();
        return List.of(name + "_confirmation", name + "Confirmation");
    }

    /** Whether any of the other fields has the same value must be as wanted. */
    private static Constraint matching(Site site, List<FieldRef> others, boolean wanted) {
        Limits limits = site.limits();
        UnaryOperator<Object> conversion = TypeRules.conversion(site);
        List<UnaryOperator<Object>> theirs = site.all().isEmpty()
                ? Collections.nCopies(others.size(), conversion)
                : site.all().stream()
                        .map(field -> TypeRules.conversionOf(site, field))
                        .toList();
        return Constraint.inScope(site.name(), (value, scope) -> {
            for (int i = 0; i < others.size(); i++) {
                Object other = scope.read(others.get(i));
                // Both go through both type rules, so that what was sent alike stays alike.
                if (value != null
                        && other != null
                        && Fingerprint.same(
                                conversion.apply(theirs.get(i).apply(value)),
                                conversion.apply(theirs.get(i).apply(other)),
                                limits)) {
                    return wanted;
                }
            }
            return !wanted;
        });
    }
}
