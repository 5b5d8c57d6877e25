package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.FieldRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the conditions on other fields that the arguments of rules state. */
final class Conditions {
    private static final List<Object> YES = List.of(true, 1, "1", "yes", "on", "true");
    private static final List<Object> NO = List.of(false, 0, "0", "no", "off", "false");

    static final Answer ACCEPTED = new Answer(YES);
    static final Answer DECLINED = new Answer(NO);

    /** The values that say yes, or those that say no. */
    record Answer(List<Object> values) implements Predicate<@Nullable Object> {
        @Override
        public boolean test(@Nullable Object value) {
            if (value instanceof Number number) {
                return number.doubleValue() == ((Number) values.get(1)).doubleValue();
            }
            return value != null && values.contains(Kind.of(value) == Kind.TEXT ? Containers.name(value) : value);
        }

        /** Whether a value of this type can give the answer. */
        boolean fits(FieldType type) {
            return !Meanings.isMeasured(type)
                    && (TypeFit.hasAny(type, Kind.BOOLEAN, Kind.NUMBER) || type.canSpell(this::test));
        }

        Map<String, Object> json() {
            return Keywords.of("enum", values);
        }
    }

    /** A condition, and what a message says about it. */
    record Stated(Condition condition, UnaryOperator<Complaint> told) {
        Stated negate() {
            return new Stated(condition.negate(), told);
        }
    }

    private Conditions() {}

    /** {@code field,value,…}: the field has one of the values. An absent field counts as null. */
    static Stated is(Site site) {
        return compare(site, true);
    }

    /** The same, but an absent field has no value, not even null. Laravel reads required_if and exclude_if so. */
    static Stated isSent(Site site) {
        return compare(site, false);
    }

    /** {@code field,value,…}: the field has none of the values. An absent field counts as null. */
    static Stated isNot(Site site) {
        return compare(site, true).negate();
    }

    private static Stated compare(Site site, boolean absentIsNull) {
        List<String> arguments = site.expect(2, Integer.MAX_VALUE).all();
        return is(site, arguments.get(0), arguments.subList(1, arguments.size()), absentIsNull);
    }

    static Stated is(Site site, String field, List<String> values, boolean absentIsNull) {
        FieldRef other = site.field(field);
        Site type = site.ruleOf(field, Trait.CONVERTS);
        FieldType declared = FieldType.of(site, field);
        List<String> notNull =
                values.stream().filter(value -> !Literals.namesNull(value)).toList();
        TypeFit.checkOther(site, field, theirs -> notNull.isEmpty() || LiteralFit.isListable(theirs));
        LiteralFit.check(site, notNull, type, declared);
        Literals literals = new Literals(values, site, type, declared);
        List<@Nullable Object> json = new ArrayList<>(literals.json());
        if (literals.matchesField(null)) {
            json.add(null);
        }
        Condition condition = new Condition.Other(
                other,
                value -> (absentIsNull || value != Values.ABSENT) && literals.matchesField(value),
                Keywords.of("enum", json));
        List<@Nullable Object> shown = new ArrayList<>(literals.shown(false));
        shown.replaceAll(value -> Literals.namesNull(String.valueOf(value)) ? null : value);
        return new Stated(
                condition,
                complaint ->
                        complaint.with("other", other).with("values", values).showing("values", shown));
    }

    static Stated answers(Site site, Answer answer) {
        FieldRef other = site.field(site.expect(1, 1).text(0));
        TypeFit.checkOther(site, site.text(0), answer::fits);
        return new Stated(
                new Condition.Other(other, answer, answer.json()), complaint -> complaint.with("other", other));
    }

    static Stated anyFilled(Site site) {
        return ofEach(site, Condition.Any::new, Values::isFilled, Keywords.FILLED);
    }

    static Stated allFilled(Site site) {
        return ofEach(site, Condition.All::new, Values::isFilled, Keywords.FILLED);
    }

    static Stated anyPresent(Site site) {
        return ofEach(site, Condition.Any::new, value -> value != Values.ABSENT, Map.of());
    }

    static Stated allPresent(Site site) {
        return ofEach(site, Condition.All::new, value -> value != Values.ABSENT, Map.of());
    }

    private static Stated ofEach(
            Site site,
            Function<List<Condition>, Condition> join,
            Predicate<@Nullable Object> test,
            Map<String, Object> json) {
        List<FieldRef> others = site.some().stream().map(site::field).toList();
        List<Condition> each = others.stream()
                .<Condition>map(other -> new Condition.Other(other, test, json))
                .toList();
        return new Stated(join.apply(each), complaint -> complaint.with("others", others));
    }
}
