package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Surroundings.Declared;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.type.PropertyPaths;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the paths that one use of an application's step gives to its context. What a name means follows from the
 * declarations alone, never from what was sent, so a client cannot put a key of its own in a parameter's place.
 */
final class ContextPaths {

    /** A step may build its paths from the data, so not all are remembered. */
    private static final int MOST_REMEMBERED = 64;

    /**
     * Where a value is, and what the type rule of that field makes of it.
     *
     * @param pathVariable is read in its place if the request has it
     */
    record Resolved(
            FieldRef reference,
            UnaryOperator<Object> conversion,
            @Nullable FieldRef pathVariable) {
        Resolved(FieldRef reference, UnaryOperator<Object> conversion) {
            this(reference, conversion, null);
        }
    }

    private final Site site;
    private final Place place;
    private final Naming naming;
    private final Surroundings around;
    private final Map<String, Resolved> fields = new ConcurrentHashMap<>(0);
    private final Map<String, Resolved> siblings = new ConcurrentHashMap<>(0);
    private final Map<String, Resolved> children = new ConcurrentHashMap<>(0);

    ContextPaths(Site site) {
        this.site = site;
        this.place = site.place();
        this.naming = site.compilation().naming();
        this.around = site.compilation().surroundings();
    }

    Resolved field(String path) {
        return remembered(fields, path, this::resolveField);
    }

    /** {@code depth} is that of the current value. The siblings of a parameter are the other parameters. */
    Resolved sibling(String path, int depth) {
        FieldRef parameter = depth == around.parameterDepth() ? around.parameter(PathPattern.parse(path)) : null;
        if (parameter == null) {
            return remembered(siblings, path, this::resolveSibling);
        }
        boolean direct = place.path().size() == 0 && around.partOfEnvelope(PathPattern.parse(path)) == null;
        return direct || around.meansPropertyOfNamesake(PathPattern.parse(path)) ? unconverted(parameter) : field(path);
    }

    Resolved child(String path) {
        return remembered(children, path, written -> {
            PathPattern below = inside(written);
            return converted(FieldRef.from(0, below), place.path().plus(below));
        });
    }

    /** A path from the current value, as the data spells it. */
    PathPattern inside(PathPattern written) {
        // The lines on an unwrapped class run on its holder, and only their naming knows which properties are the
        // class's.
        boolean onClass = around.declared() == Declared.IN_LINES && place.path().size() == 0;
        Naming.Target target = onClass ? targetOrNull(written) : null;
        return target == null ? PropertyPaths.inData(place.types(), written) : target.path();
    }

    private static Resolved remembered(Map<String, Resolved> known, String path, Function<PathPattern, Resolved> find) {
        Resolved resolved = known.get(path);
        if (resolved == null) {
            resolved = find.apply(PathPattern.parse(path));
            if (known.size() < MOST_REMEMBERED) {
                known.put(path, resolved);
            }
        }
        return resolved;
    }

    private Resolved resolveField(PathPattern written) {
        if (written.size() == 0) {
            return unconverted(FieldRef.from(FieldRef.ROOT, written));
        }
        FieldRef part = partOfEnvelope(written);
        if (part != null) {
            return unconverted(part);
        }
        Declared declared = around.declared();
        Resolved own = declared == Declared.NESTED ? null : asInRuleString(written);
        boolean known = own != null && isKnown(written);
        FieldRef ofRoot = around.declaredField(written);
        boolean namesake = around.meansPropertyOfNamesake(written);
        if (namesake && ofRoot != null && !(declared == Declared.IN_LINES && isOwnProperty(written))) {
            return declared == Declared.IN_SCHEMA
                    ? converted(ofRoot, PropertyPaths.inData(ownTypes(), written))
                    : unconverted(ofRoot);
        }
        FieldRef parameter = namesake ? null : around.parameter(written);
        if (parameter != null && !(known && declared == Declared.IN_SCHEMA)) {
            return unconverted(parameter);
        }
        if (own != null && known && (declared != Declared.ON_VALUE || ofRoot == null)) {
            return own;
        }
        return ofRoot == null ? undeclared(written, own) : unconverted(ofRoot);
    }

    private boolean isOwnProperty(PathPattern written) {
        return PropertyPaths.declares(ownTypes(), written);
    }

    /** The types of the value that the rules' paths start from. */
    private List<TypedPosition> ownTypes() {
        return naming.typesAt(new Naming.Target(PathPattern.ROOT, false));
    }

    /** A key that nothing declares is the client's to choose, so a header or path variable of that name comes first. */
    private Resolved undeclared(PathPattern written, @Nullable Resolved inRuleString) {
        FieldRef header = around.header(written);
        if (header != null) {
            return unconverted(header);
        }
        Resolved key = switch (around.declared()) {
            case ON_VALUE -> unconverted(around.undeclaredField(written));
            case IN_SCHEMA -> inRuleString == null ? unconverted(around.undeclaredField(written)) : inRuleString;
            case IN_LINES, NESTED ->
                inRuleString == null ? converted(FieldRef.from(FieldRef.ROOT, written), written) : inRuleString;
        };
        return new Resolved(key.reference(), key.conversion(), around.pathVariable(written));
    }

    /** On a parameter, a path may leave out that parameter's name. */
    private @Nullable FieldRef partOfEnvelope(PathPattern written) {
        FieldRef part = around.partOfEnvelope(written);
        if (part != null || around.parameter(written) != null) {
            return part;
        }
        return around.roots().stream()
                .findFirst()
                .map(root -> around.partOfEnvelope(root.path().plus(written)))
                .orElse(null);
    }

    /** Whether the schema or its type declares the first name of a path. */
    private boolean isKnown(PathPattern written) {
        PathPattern.Segment first = written.segments().get(0);
        return naming.knows(written)
                || place.declared().stream().anyMatch(path -> path.segments().indexOf(first) == 0);
    }

    /** What a rule string here would read. Unlike that, a step may go on into keys that no type declares. */
    private @Nullable Resolved asInRuleString(PathPattern written) {
        List<PathPattern.Segment> path = written.segments();
        for (int length = path.size(); length > 0; length--) {
            Naming.Target start = targetOrNull(new PathPattern(path.subList(0, length)));
            if (start != null) {
                return resolved(start.path().plus(new PathPattern(path.subList(length, path.size()))), start.outer());
            }
        }
        return null;
    }

    private Resolved resolved(PathPattern target, boolean outer) {
        if (outer) {
            FieldRef parameter = around.parameter(target);
            return unconverted(parameter == null ? FieldRef.from(FieldRef.OUTER, target) : parameter);
        }
        // Rules on a value have no schema around them whose root a path could start from.
        return converted(
                around.declared() == Declared.ON_VALUE
                        ? FieldRef.between(place.path(), target, false)
                        : FieldRef.from(FieldRef.ROOT, target),
                target);
    }

    private Naming.@Nullable Target targetOrNull(PathPattern written) {
        try {
            return naming.reference(written);
        } catch (SchemaException undeclared) {
            return null;
        }
    }

    private Resolved resolveSibling(PathPattern written) {
        List<PathPattern.Segment> own = place.path().segments();
        if (own.isEmpty()) {
            return unconverted(FieldRef.from(1, written));
        }
        PathPattern holder = new PathPattern(own.subList(0, own.size() - 1));
        PathPattern beside = PropertyPaths.beside(
                own.get(own.size() - 1).name(), naming.typesAt(new Naming.Target(holder, false)), written);
        return converted(FieldRef.from(1, beside), holder.plus(beside));
    }

    private Resolved converted(FieldRef reference, PathPattern inSchema) {
        return new Resolved(reference, TypeRules.conversionBy(site.ruleAt(inSchema, Trait.CONVERTS)));
    }

    private static Resolved unconverted(FieldRef reference) {
        return new Resolved(reference, UnaryOperator.identity());
    }
}
