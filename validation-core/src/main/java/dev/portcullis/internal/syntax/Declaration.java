package dev.portcullis.internal.syntax;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.PathPattern;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * The rules for one path.
 *
 * @param rules a rule string, a rule object, or a list of these
 * @param written the path with its escapes as they were typed
 */
public record Declaration(PathPattern path, Object rules, String written) {

    public Declaration(PathPattern path, Object rules) {
        this(path, rules, path.toString());
    }
    /** Reads {@code path=rules}. An = after a : or | belongs to a rule, and a line without a path is for the root. */
    public static Declaration ofLine(String line) {
        int equals = endOfPath(line);
        return of(equals < 0 ? "" : line.substring(0, equals), line.substring(equals + 1));
    }

    static Declaration of(String path, Object rules) {
        return new Declaration(path(path.strip()), rules, path.strip());
    }

    /** The place of the = after a line's path, or -1 if it has no path. */
    static int endOfPath(String line) {
        int equals = line.indexOf('=');
        String path = equals < 0 ? "" : line.substring(0, equals);
        return path.contains(":") || path.contains("|") ? -1 : equals;
    }

    /** Reads a map of paths to rules, in which a nested map mirrors the data. */
    public static List<Declaration> ofMap(Map<?, ?> rules) {
        List<Declaration> declarations = new ArrayList<>();
        collect(PathPattern.ROOT, "", rules, declarations);
        return List.copyOf(declarations);
    }

    private static void collect(PathPattern parent, String prefix, Map<?, ?> rules, List<Declaration> into) {
        if (parent.size() > Limits.DEFAULT.depth()) {
            throw new SchemaException(
                    "", "The rules are nested too deeply, or contain themselves.", "Nest fewer maps.");
        }
        rules.forEach((key, value) -> {
            PathPattern path = parent.plus(path(String.valueOf(key)));
            String written = prefix + key;
            String below = written.isEmpty() ? "" : written + ".";
            if (value instanceof Map<?, ?> nested) {
                collect(path, below, nested, into);
            } else if (value instanceof Collection<?> list) {
                into.add(new Declaration(
                        path,
                        list.stream().filter(item -> !(item instanceof Map)).toList(),
                        written));
                list.stream()
                        .filter(Map.class::isInstance)
                        .forEach(nested -> collect(path, below, (Map<?, ?>) nested, into));
            } else {
                into.add(new Declaration(path, value == null ? "" : value, written));
            }
        });
    }

    private static PathPattern path(String text) {
        PathPattern path = PathPattern.parse(text);
        if (path.size() > Limits.DEFAULT.depth()
                || path.segments().stream().anyMatch(segment -> segment.name().isEmpty())) {
            throw new SchemaException(
                    text,
                    "The path has an empty name in it, or is too long.",
                    "Write names between single dots, and \\. for a dot in a key.");
        }
        return path;
    }
}
