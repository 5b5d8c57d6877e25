package dev.portcullis.internal.report;

import dev.portcullis.Result;
import dev.portcullis.StreamReport;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.CompiledSchema;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.ShownViolations;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts violations by field and rule. The data chooses some names in paths, so the number of rows is bounded. */
public final class Tally {
    private static final int POSITIONS = 5;
    private static final int MOST_UNDECLARED = 100;

    /** Only a recursive schema, or one with more fields and rules than this, has so many. */
    private static final int MOST_ROWS = 10_000;

    private final Set<String> declared;
    private final Set<String> undeclared = new HashSet<>();
    private final Map<Key, Row> rows = new LinkedHashMap<>();
    private long records;
    private long invalid;
    private boolean truncated;

    private record Key(String field, String code) {}

    private static final class Row {
        long count;
        final List<Long> positions = new ArrayList<>(1);
    }

    private Tally(Node tree) {
        declared = tree.nodes()
                .flatMap(node -> node.clauses().stream())
                .flatMap(clause ->
                        clause instanceof Clause.Fields fields ? fields.named().keySet().stream() : Stream.empty())
                .collect(Collectors.toSet());
    }

    public static StreamReport of(Validator validator, Stream<?> records, Consumer<? super Result> each) {
        Tally tally = new Tally(
                validator instanceof CompiledSchema schema ? schema.program().tree() : Node.ANYTHING);
        // A parallel stream would buffer records to keep their order.
        records.sequential().forEachOrdered(data -> {
            Result result = validator.validate(data);
            tally.add(result);
            each.accept(result);
        });
        return tally.report();
    }

    private void add(Result result) {
        for (Violation violation : ShownViolations.of(result.violations())) {
            Key key = new Key(field(violation), violation.code());
            boolean fits = rows.size() < MOST_ROWS || rows.containsKey(key);
            Row row = rows.computeIfAbsent(fits ? key : new Key("*", key.code()), absent -> new Row());
            row.count++;
            if (row.positions.size() < POSITIONS && !row.positions.contains(records)) {
                row.positions.add(records);
            }
        }
        invalid += result.isValid() ? 0 : 1;
        truncated |= result.truncated();
        records++;
    }

    private String field(Violation violation) {
        Failure failure = violation instanceof WordedFailure worded
                ? WordedFailure.failureOf(worded)
                : Failure.at(Path.parse(violation.path()), Complaint.of(violation.code()));
        List<Object> segments = failure.path().segments();
        StringJoiner field = new StringJoiner(".");
        for (int i = 0; i < segments.size(); i++) {
            boolean wildcard = i >= Long.SIZE || (failure.wildcards() >>> i & 1) == 1;
            String name = Path.shorten(segments.get(i).toString());
            field.add(!wildcard && (segments.get(i) instanceof Integer || isWorthNaming(name)) ? name : "*");
        }
        return field.toString();
    }

    /** The first unknown fields are named, since a misspelled column is what a reader wants to find. */
    private boolean isWorthNaming(String name) {
        return declared.contains(name)
                || undeclared.contains(name)
                || (undeclared.size() < MOST_UNDECLARED && undeclared.add(name));
    }

    private StreamReport report() {
        List<StreamReport.Count> counts = rows.entrySet().stream()
                .map(row -> new StreamReport.Count(
                        row.getKey().field(), row.getKey().code(), row.getValue().count, row.getValue().positions))
                .sorted(Comparator.comparingLong(StreamReport.Count::count).reversed())
                .toList();
        return new StreamReport(records, invalid, counts, truncated);
    }
}
