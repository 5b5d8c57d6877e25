package dev.portcullis.internal.compose;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps or removes the fields at some paths. What is removed becomes unknown to the schema. */
public final class Selection {
    /** The text of the rule that refuses a forbidden field, which tells it from a declared field's {@code missing}. */
    public static final String FORBID = "forbid";

    private enum Mode {
        PICK,
        OMIT,
        FORBID
    }

    private final List<PathPattern> paths;
    private final Mode mode;
    private final boolean keep;

    private Selection(List<String> paths, Mode mode) {
        this.paths = paths.stream().map(PathPattern::parse).toList();
        this.mode = mode;
        this.keep = mode == Mode.PICK;
    }

    public static Selection pick(List<String> paths) {
        return new Selection(paths, Mode.PICK);
    }

    public static Selection omit(List<String> paths) {
        return new Selection(paths, Mode.OMIT);
    }

    /** Omits fields that are then to be refused, so nothing may rename them first. */
    public static Selection forbid(List<String> paths) {
        return new Selection(paths, Mode.FORBID);
    }

    /** The members that a map names only to refuse them. */
    static List<String> forbiddenNames(Node map) {
        return map.clauses().stream()
                .flatMap(clause ->
                        clause instanceof Clause.Fields fields ? fields.named().entrySet().stream() : Stream.empty())
                .filter(member -> member.getValue().constraints().stream().anyMatch(Selection::forbids))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean forbids(Constraint check) {
        return check.export().source().equals(FORBID) && !Catalogue.isCustom(check.complaint());
    }

    /** Whether the field at a path is gone from the result. */
    public boolean removes(PathPattern field) {
        boolean inside = paths.stream().anyMatch(path -> startsWith(field, path));
        return keep ? !inside && field.size() > 0 && paths.stream().noneMatch(path -> startsWith(path, field)) : inside;
    }

    private static boolean startsWith(PathPattern path, PathPattern start) {
        return path.size() >= start.size()
                && path.segments().subList(0, start.size()).equals(start.segments());
    }

    /** Builds a source's tree and selects from it. */
    public Node apply(Function<Compilation, Node> source, Compilation compilation) {
        Naming naming = tolerant(compilation.naming());
        Node tree = source.apply(compilation.named(naming));
        List<List<PathPattern.Segment>> targets = new ArrayList<>();
        for (PathPattern path : paths) {
            List<PathPattern.Segment> target = path.segments();
            if (!FieldSearch.declares(tree, target)) {
                target = naming.field(path, List.of()).segments();
            }
            if (target.isEmpty() || !FieldSearch.declares(tree, target)) {
                throw FieldSearch.unknown(tree, path, mode.name().toLowerCase(Locale.ROOT));
            }
            targets.add(target);
        }
        return select(tree, targets);
    }

    /**
     * The type that the data is bound to need not have the fields that are removed. Every path is the data's own, even
     * where a method has another parameter of that name.
     */
    public Naming tolerant(Naming strict) {
        return new Naming() {
            @Override
            public PathPattern field(PathPattern written, List<Call> rules) {
                return orAsWritten(written, () -> strict.field(written, rules), written);
            }

            @Override
            public Target reference(PathPattern written) {
                return orAsWritten(written, () -> strict.reference(written), new Target(written, false));
            }

            @Override
            public boolean knows(PathPattern written) {
                return strict.knows(written);
            }

            @Override
            public List<TypedPosition> typesAt(Target field) {
                return removes(field.path()) ? List.of() : strict.typesAt(field);
            }

            @Override
            public boolean isSentByClient() {
                return strict.isSentByClient();
            }
        };
    }

    private <T> T orAsWritten(PathPattern path, Supplier<T> translated, T asWritten) {
        try {
            return translated.get();
        } catch (SchemaException missing) {
            if (removes(path)) {
                return asWritten;
            }
            throw missing;
        }
    }

    private Node select(Node node, List<List<PathPattern.Segment>> targets) {
        Set<String> refused = targets.stream()
                .filter(path ->
                        mode == Mode.FORBID && path.size() == 1 && !path.get(0).equals(PathPattern.Segment.ANY))
                .map(path -> path.get(0).name())
                .collect(Collectors.toSet());
        return ObjectView.map(node, each -> KeyChange.adapt(each, keys -> keys.except(refused)), clause -> {
            if (clause instanceof Clause.Each each) {
                List<List<PathPattern.Segment>> rests = after(PathPattern.Segment.ANY, targets);
                return rests.isEmpty()
                        ? each
                        : each.map(item -> Objects.requireNonNullElse(below(item, rests), Node.ANYTHING));
            }
            if (!(clause instanceof Clause.Fields fields)) {
                return clause;
            }
            Map<String, Node> named = new LinkedHashMap<>();
            fields.named().forEach((name, member) -> {
                Node kept = below(member, after(PathPattern.Segment.named(name), targets));
                if (kept != null) {
                    named.put(name, kept);
                }
            });
            return fields.withNamed(named);
        });
    }

    /** What is left of a field that these rests of the paths start at, or null. */
    private @Nullable Node below(Node node, List<List<PathPattern.Segment>> rests) {
        if (rests.isEmpty() || rests.stream().anyMatch(List::isEmpty)) {
            return rests.isEmpty() == keep ? null : node;
        }
        return select(node, rests);
    }

    private static List<List<PathPattern.Segment>> after(
            PathPattern.Segment first, List<List<PathPattern.Segment>> paths) {
        return paths.stream()
                .filter(path -> path.get(0).equals(first))
                .map(path -> path.subList(1, path.size()))
                .toList();
    }
}
