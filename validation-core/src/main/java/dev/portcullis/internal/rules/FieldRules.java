package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Equality.Hashed;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Scope;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Whether a value equals that of another field. */
public final class FieldRules {
    private FieldRules() {}

    static void addTo(Catalogue rules) {
        rules.add("same", FieldRules::same, Trait.MATCHES_VALUE);
        rules.add("different", FieldRules::different);
        rules.add("confirmed", FieldRules::confirmed, Trait.CONFIRMATION);
    }

    private static Constraint same(Site site) {
        FieldRef other = site.field(site.expect(1, 1).text(0));
        return matching(site, List.of(other), true).with("other", other);
    }

    private static Constraint different(Site site) {
        List<FieldRef> others = site.some().stream().map(site::field).toList();
        return matching(site, others, false).with("others", others);
    }

    private static Constraint confirmed(Site site) {
        List<FieldRef> others = site.expect(0, 1).all().isEmpty()
                ? confirmations(site.path()).stream().map(FieldRef::sibling).toList()
                : List.of(site.field(site.text(0)));
        if (others.isEmpty()) {
            throw site.mistake("stands on a value without a name", "Name the other field: confirmed:<field>.");
        }
        return matching(site, others, true);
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
        site.all().forEach(field -> TypeFit.comparable(site, field));
        List<UnaryOperator<@Nullable Object>> keys = site.all().isEmpty()
                ? others.stream()
                        .map(other -> key(site, UnaryOperator.identity()))
                        .toList()
                : site.all().stream()
                        .map(field -> key(site, TypeRules.conversionOf(site, field)))
                        .toList();
        // What was typed twice alike is confirmed, though only one of the two is trimmed.
        List<Rewrite> transforms = site.call().has(Trait.CONFIRMATION) ? site.transforms() : List.of();
        return Constraint.inScope(site.name(), (value, scope) -> {
            Equality equality = scope.equality();
            for (int i = 0; i < others.size(); i++) {
                UnaryOperator<@Nullable Object> key = keys.get(i);
                FieldRef other = others.get(i);
                Function<@Nullable Object, Hashed> hashed = each -> equality.hashed(key.apply(each));
                Hashed mine = hashed.apply(value);
                if (equality.equal(mine, scope.digest(key, other, Hashed.class, hashed))
                        || (!transforms.isEmpty()
                                && equality.equal(
                                        mine,
                                        scope.digest(
                                                other,
                                                other,
                                                Hashed.class,
                                                sent -> hashed.apply(transformed(sent, transforms, scope)))))) {
                    return wanted;
                }
            }
            return !wanted;
        });
    }

    private static @Nullable Object transformed(@Nullable Object sent, List<Rewrite> transforms, Scope scope) {
        Object value = sent;
        for (Rewrite transform : transforms) {
            value = value instanceof Rejected ? value : transform.change().apply(value, scope);
        }
        return value;
    }

    /** Both values go through both fields' type rules, so that what was sent alike stays alike. */
    private static UnaryOperator<@Nullable Object> key(Site site, UnaryOperator<Object> theirs) {
        UnaryOperator<Object> own = TypeRules.conversion(site);
        UnaryOperator<@Nullable Object> meaning = Meanings.compared(site, FieldType.of(site));
        return value -> value == null ? null : meaning.apply(own.apply(theirs.apply(value)));
    }
}
