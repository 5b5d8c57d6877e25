package dev.portcullis.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.spi.Step;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One check on a value.
 *
 * @param complaint what a failure reports; a {@link FieldRef} among its params, alone or in a list, becomes that
 *     field's path
 * @param wording picks the complaint for a failing value, where the message depends on it
 * @param kinds the kinds of value it applies to; others pass
 * @param seesNull whether the judge decides about null, which otherwise fails
 * @param when it applies only if this holds
 */
public record Constraint(
        Complaint complaint,
        @Nullable Function<@Nullable Object, Complaint> wording,
        Stage stage,
        Judge judge,
        Set<Kind> kinds,
        boolean seesNull,
        Condition when,
        Export export)
        implements Clause, Step {
    private static final Set<Kind> ALL_KINDS = Collections.unmodifiableSet(EnumSet.allOf(Kind.class));

    /** A constraint of the VALUE stage that looks at the value alone. */
    public static Constraint of(String code, Judge.ByValue judge) {
        return create(code, judge);
    }

    public static Constraint inScope(String code, Judge.InScope judge) {
        return create(code, judge);
    }

    public static Constraint lookup(String code, Judge.InBatch judge) {
        return create(code, judge).at(Stage.LOOKUP);
    }

    private static Constraint create(String code, Judge judge) {
        Export export = new Export(Map.of(), false, code);
        return new Constraint(
                Complaint.of(code), null, Stage.VALUE, judge, ALL_KINDS, false, Condition.always(), export);
    }

    public String code() {
        return complaint.code();
    }

    /** Null fails a judge that does not see it whatever the rule asks, so the message speaks of null alone. */
    public Complaint complaintAbout(@Nullable Object value) {
        if (value == null && !seesNull) {
            return complaint.keyed("filled.null");
        }
        return wording == null ? complaint : wording.apply(value);
    }

    /** Moves it to another stage. At PRESENCE the judge sees absent and null values. */
    public Constraint at(Stage other) {
        return new Constraint(
                complaint, wording, other, judge, kinds, seesNull || other == Stage.PRESENCE, when, export);
    }

    public Constraint saying(Complaint other) {
        return new Constraint(other, null, stage, judge, kinds, seesNull, when, export);
    }

    public Constraint with(String param, Object value) {
        return saying(complaint.with(param, value));
    }

    /** Words the message by the key {@code code.variant}. */
    public Constraint as(String variant) {
        return saying(complaint.as(variant));
    }

    /** Words the message by the failing value. Call it after the params are set. */
    public Constraint varying(Function<@Nullable Object, String> variant) {
        Complaint base = complaint;
        Map<String, Complaint> variants = new ConcurrentHashMap<>();
        return complaining(value -> {
            String name = variant.apply(value);
            Complaint known = variants.get(name);
            return known == null ? variants.computeIfAbsent(name, base::as) : known;
        });
    }

    /** Rewords the complaint about the failing values that meet a test. Call it after the params are set. */
    public Constraint rewording(Predicate<@Nullable Object> values, UnaryOperator<Complaint> change) {
        Complaint other = change.apply(complaint);
        return complaining(value -> values.test(value) ? other : complaintAbout(value));
    }

    /** Makes the complaint about each failing value, with the same code and params. Call it after those are set. */
    public Constraint complaining(Function<@Nullable Object, Complaint> byValue) {
        return new Constraint(complaint, byValue, stage, judge, kinds, seesNull, when, export);
    }

    /** Gives a placeholder of the built-in message its value. */
    public Constraint showing(String name, Object value) {
        return saying(complaint.showing(name, value));
    }

    /** Lets every other kind of value pass, as the keywords of JSON Schema do. */
    public Constraint on(Kind first, Kind... more) {
        Set<Kind> only = Collections.unmodifiableSet(EnumSet.of(first, more));
        return new Constraint(complaint, wording, stage, judge, only, seesNull, when, export);
    }

    public boolean appliesToAllKinds() {
        return kinds.size() == ALL_KINDS.size();
    }

    /** Promises, for the fast path, that every value of some classes passes. */
    public Constraint passing(Predicate<Class<?>> classes) {
        return judgedBy(((Judge.ByValue) judge).passing(classes));
    }

    /** Gives the fast path the judge's {@linkplain Judge.ByValue#forClass parts for single classes}. */
    public Constraint narrowing(Function<Class<?>, Judge.@Nullable ByValue> parts) {
        return judgedBy(((Judge.ByValue) judge).narrowing(parts));
    }

    /** Gives the fast path the test that the judge applies to a String. */
    public Constraint onStrings(Predicate<String> test) {
        return narrowing(type -> type == String.class ? value -> test.test((String) requireNonNull(value)) : null);
    }

    private Constraint judgedBy(Judge other) {
        return new Constraint(complaint, wording, stage, other, kinds, seesNull, when, export);
    }

    public Constraint seeingNull() {
        return new Constraint(complaint, wording, stage, judge, kinds, true, when, export);
    }

    public Constraint onlyIf(Condition condition) {
        return new Constraint(complaint, wording, stage, judge, kinds, seesNull, condition.and(when), export);
    }

    /** Gives the JSON Schema keywords that say exactly the same. */
    public Constraint exports(Map<String, Object> keywords) {
        return exporting(new Export(keywords, true, export.source()));
    }

    /** Gives JSON Schema keywords that every passing value meets, though they let more through. */
    public Constraint exportsLoosely(Map<String, Object> keywords) {
        return exporting(new Export(keywords, false, export.source()));
    }

    public Constraint writtenAs(String source) {
        return exporting(new Export(export.keywords(), export.exact(), source));
    }

    private Constraint exporting(Export other) {
        return new Constraint(complaint, wording, stage, judge, kinds, seesNull, when, other);
    }
}
