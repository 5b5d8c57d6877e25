package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds paths in the notation of globs, JSONPath or Java, whose signs are plain characters of a key here. */
public final class PathDoubts {
    /** A {@code *} that is neither escaped nor a name by itself. One in brackets is reported with the brackets. */
    private static final Pattern STRAY_STAR = Pattern.compile("[^.\\[]\\*|\\*[^.\\]]");

    private static final Pattern ESCAPE = Pattern.compile("\\\\[.*\\\\]");
    private static final Pattern INDEX = Pattern.compile("\\[(\\*|\\d*+)]");
    private static final Pattern CHOICE = Pattern.compile("\\{[^,{}]++,[^{}]++}");

    private PathDoubts() {}

    /** Judges a path's text, which alone tells an escaped {@code *} from another. */
    public static void ofText(String written, String location) {
        if (written.indexOf('*') >= 0
                && STRAY_STAR.matcher(ESCAPE.matcher(written).replaceAll("x")).find()) {
            Doubts.report(
                    location,
                    "The path \"" + written + "\" names a key with a * in it, since only a * by itself is a wildcard.",
                    "Write one * for each level, as in items.*.name, or \\* if the key has that character.");
        }
    }

    /** Judges the names of a path that leads to {@code field}, apart from those that a declared type really has. */
    public static void ofNames(PathPattern path, Naming.Target field, Naming naming, String location) {
        // The field's path may have gained or lost a parameter's name at its start.
        int shift = field.path().size() - path.size();
        for (int i = 0; i < path.size(); i++) {
            String name = path.segments().get(i).name();
            String remedy = remedy(name, i == 0 && path.size() > 1);
            if (remedy != null && i + shift >= 0 && !isProperty(field, i + shift, naming)) {
                Doubts.report(
                        location,
                        "\"" + Spelling.visible(name) + "\" in a path is a key with exactly that name.",
                        remedy);
            }
        }
    }

    private static boolean isProperty(Naming.Target field, int index, Naming naming) {
        List<PathPattern.Segment> segments = field.path().segments();
        return naming.typesAt(new Naming.Target(new PathPattern(segments.subList(0, index)), field.outer())).stream()
                .flatMap(position -> position.layout().objects())
                .anyMatch(object -> object.named(segments.get(index).name()) != null);
    }

    private static @Nullable String remedy(String name, boolean leads) {
        Matcher brackets = INDEX.matcher(name);
        if (brackets.find()) {
            String dotted = brackets.replaceAll(found -> found.group(1).isEmpty() ? ".*" : "." + found.group(1));
            return "Write " + dotted.replaceFirst("^\\.", "") + " for the items of a list.";
        }
        if (CHOICE.matcher(name).find()) {
            return "Write a line for each field.";
        }
        if (leads && name.equals("$")) {
            return "Leave it out, since every path starts at the root.";
        }
        return Spelling.hasInvisible(name) ? "Type it again, without the invisible character." : null;
    }
}
