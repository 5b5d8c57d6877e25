package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Fingerprint;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.LookupSource.Reading;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.NamedValue;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Lookups.FilteredQuery;
import dev.portcullis.spi.Lookups.Operator;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges values by whether a column of stored data has them.
 *
 * @param ignoredId null if every row counts
 * @param wanted true for {@code exists}, and false for {@code unique}
 */
record LookupSearch(
        Lookups.FilteredColumn column,
        @Nullable LookupSource ignoredId,
        List<Filter> filters,
        boolean wanted,
        UnaryOperator<Object> conversion,
        Limits limits)
        implements Judge.InBatch {

    /** A condition, and where its value comes from if the rule does not have that. */
    record Filter(Lookups.Condition condition, @Nullable LookupSource source) {}

    @Override
    public List<Question> questions(Object value, Scope scope) {
        List<?> items = Kind.of(value) == Kind.LIST ? Containers.items(value) : List.of(conversion.apply(value));
        for (Object item : items) {
            if (scalar(Values.unwrap(item), limits) == null) {
                // No column can hold it.
                return List.of(Question.FAILS);
            }
        }
        if (items.isEmpty()) {
            return List.of();
        }
        StringBuilder shared = new StringBuilder();
        List<Lookups.Condition> conditions = conditions(scope, shared);
        if (conditions == null) {
            return List.of(Question.FAILS);
        }
        Reading id = ignoredId == null ? Reading.of(null, limits) : ignoredId.read(scope, limits);
        String sharedKey = shared.append(id.fingerprint()).toString();
        return new AbstractList<>() {
            @Override
            public Question get(int index) {
                Object scalar = requireNonNull(scalar(Containers.item(items, index), limits));
                return new Question(
                        Fingerprint.of(scalar, limits) + sharedKey, new FilteredQuery(scalar, id.scalar(), conditions));
            }

            @Override
            public int size() {
                return items.size();
            }
        };
    }

    /**
     * The conditions with their names filled in, or null if the rule fails for want of a value. A missing value never
     * drops its condition: nothing exists for it, and {@code unique} searches the rows that lack it too.
     */
    private @Nullable List<Lookups.Condition> conditions(Scope scope, StringBuilder key) {
        List<Lookups.Condition> conditions = new ArrayList<>(filters.size());
        for (Filter filter : filters) {
            if (filter.source() == null) {
                conditions.add(filter.condition());
                continue;
            }
            Reading value = filter.source().read(scope, limits);
            if (!value.usable() || (value.scalar() == null && wanted)) {
                return null;
            }
            Operator operator = value.scalar() == null ? Operator.IS_NULL : Operator.EQUALS;
            conditions.add(new Lookups.Condition(filter.condition().column(), operator, value.scalar()));
            key.append(value.fingerprint());
        }
        return List.copyOf(conditions);
    }

    /** A value as a store takes it, or null if it is of no kind that a column has. */
    static @Nullable Object scalar(@Nullable Object value, Limits limits) {
        if (value instanceof Interpreted read && Kind.of(read.meaning()) == Kind.DATE) {
            return read.meaning();
        }
        if (value instanceof Number number) {
            BigDecimal exact = limits.numbers().exact(number);
            return exact == null || !Numbers.isCompact(exact) ? exact : Numbers.narrowest(exact);
        }
        return Kind.of(value) == Kind.BOOLEAN || Kind.of(value) == Kind.DATE ? value : Values.text(value);
    }

    @Override
    public BitSet failures(List<Question> questions) {
        BitSet found = column.find(
                questions.stream().map(each -> (FilteredQuery) each.content()).toList());
        BitSet failures = found.get(0, questions.size());
        if (wanted) {
            failures.flip(0, questions.size());
        }
        return failures;
    }

    @Override
    public List<NamedValue> namedValues() {
        return Stream.concat(filters.stream().map(Filter::source), Stream.of(ignoredId))
                .flatMap(source -> Stream.ofNullable(source == null ? null : source.named()))
                .toList();
    }
}
