package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Fingerprint;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Judge.InBatch.Question;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.spi.Lookups;
import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Whether stored data has a value. On a list, each item is looked up. */
final class LookupRules {
    private static final int LONGEST_ID = 1000;
    private static final String IGNORE = "ignore:";
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_$]*");

    private LookupRules() {}

    static void addTo(Catalogue rules) {
        rules.add("exists", LookupRules::exists);
        rules.add("unique", site -> site.all().isEmpty() ? MembershipRules.distinct(site) : unique(site));
    }

    private static Constraint exists(Site site) {
        if (site.some().size() > 2) {
            throw site.mistake(
                    "has more than a table and a column", "For other conditions, use a view or a custom rule.");
        }
        return search(site, column(site, site.all(), null), null, true);
    }

    private static Constraint unique(Site site) {
        List<String> arguments = site.all();
        int names = (int) arguments.stream()
                .takeWhile(argument -> !argument.startsWith(IGNORE))
                .count();
        if (names == 0 || names > 2 || arguments.size() > names + 2) {
            throw site.mistake(
                    "has arguments that it cannot use",
                    "Write \"unique:table,column\". To leave a row out, add \",ignore:field,id_column\".");
        }
        if (names == arguments.size()) {
            return search(site, column(site, arguments, null), null, false);
        }
        FieldRef ignored =
                site.field(arguments.get(names).substring(IGNORE.length()).strip());
        String idColumn = arguments.size() > names + 1 ? identifier(site, arguments.get(names + 1)) : "id";
        return search(site, column(site, arguments.subList(0, names), idColumn), ignored, false);
    }

    private static Lookups.Column column(Site site, List<String> names, @Nullable String idColumn) {
        String table = names.get(0);
        for (String part : table.split("\\.", -1)) {
            identifier(site, part);
        }
        // Laravel writes NULL for the default column.
        String column =
                identifier(site, names.size() > 1 && !names.get(1).equals("NULL") ? names.get(1) : fieldName(site));
        Lookups lookups = site.settings().lookups();
        if (lookups == null) {
            throw site.mistake(
                    "has no stored data to search",
                    "Give a Lookups to Portcullis.builder().lookups(…), or in Spring add a DataSource.");
        }
        try {
            return lookups.column(table, column, idColumn);
        } catch (IllegalArgumentException unknown) {
            throw site.mistake("cannot be used: " + unknown.getMessage(), "Name a table and columns that exist.");
        }
    }

    private static String fieldName(Site site) {
        return site.path().segments().stream()
                .filter(segment -> !segment.wildcard() && Containers.index(segment.name()) < 0)
                .reduce((outer, inner) -> inner)
                .map(PathPattern.Segment::name)
                .or(site::rootName)
                .orElseThrow(() -> site.mistake(
                        "stands on a value without a name", "Name the column: " + site.name() + ":<table>,<column>."));
    }

    private static String identifier(Site site, String name) {
        if (!IDENTIFIER.matcher(name).matches()) {
            throw site.mistake("has \"" + name + "\" for a table or column", "Name one with letters, digits, _ and $.");
        }
        return name;
    }

    private static Constraint search(Site site, Lookups.Column column, @Nullable FieldRef ignored, boolean wanted) {
        TypeFit.check(
                site,
                type -> TypeFit.hasAny(
                        type.layout() instanceof Layout.Sequence ? type.items() : type,
                        Kind.TEXT,
                        Kind.NUMBER,
                        Kind.BOOLEAN,
                        Kind.DATE));
        return Constraint.lookup(
                site.name(), new Search(column, ignored, wanted, TypeRules.conversion(site), site.limits()));
    }

    private record Search(
            Lookups.Column column,
            @Nullable FieldRef ignored,
            boolean wanted,
            UnaryOperator<Object> conversion,
            Limits limits)
            implements Judge.InBatch {

        @Override
        public List<Question> questions(Object value, Scope scope) {
            Object sent = ignored == null ? null : scalar(scope.read(ignored));
            // The id goes with every query, so a huge one, which no row has, is dropped.
            Object id = sent instanceof String text && text.length() > LONGEST_ID ? null : sent;
            List<?> items = Kind.of(value) == Kind.LIST ? Containers.items(value) : List.of(conversion.apply(value));
            for (Object item : items) {
                if (scalar(Values.unwrap(item)) == null) {
                    // No column can hold it.
                    return List.of(Question.FAILS);
                }
            }
            String idPrint = Fingerprint.of(id, limits);
            return new AbstractList<>() {
                @Override
                public Question get(int index) {
                    Object scalar = Objects.requireNonNull(scalar(Containers.item(items, index)));
                    return new Question(Fingerprint.of(scalar, limits) + idPrint, new Lookups.Query(scalar, id));
                }

                @Override
                public int size() {
                    return items.size();
                }
            };
        }

        private @Nullable Object scalar(@Nullable Object value) {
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
            BitSet found = column.find(questions.stream()
                    .map(each -> (Lookups.Query) each.content())
                    .toList());
            BitSet failures = found.get(0, questions.size());
            if (wanted) {
                failures.flip(0, questions.size());
            }
            return failures;
        }
    }
}
