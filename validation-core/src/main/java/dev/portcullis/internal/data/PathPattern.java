package dev.portcullis.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A path as a schema declares it, in which {@code *} stands for every item or member. */
public record PathPattern(List<Segment> segments) {
    public static final PathPattern ROOT = new PathPattern(List.of());

    /** One step of a path. A key that is itself {@code *} is written {@code \*} and is no wildcard. */
    public record Segment(String name, boolean wildcard) {
        public static final Segment ANY = new Segment("*", true);

        public static Segment named(String name) {
            return new Segment(name, false);
        }

        @Override
        public String toString() {
            return wildcard
                    ? "*"
                    : name.replace("\\", "\\\\").replace(".", "\\.").replace("*", "\\*");
        }
    }

    public PathPattern {
        segments = List.copyOf(segments);
    }

    /** Reads a dotted path. The empty text is the root. */
    public static PathPattern parse(String text) {
        return new PathPattern(split(text));
    }

    static List<Segment> split(String text) {
        List<Segment> segments = new ArrayList<>();
        StringBuilder name = new StringBuilder();
        int start = 0;
        int at = 0;
        while (!text.isEmpty() && at <= text.length()) {
            char c = at < text.length() ? text.charAt(at) : '.';
            if (c == '.') {
                boolean wildcard = at == start + 1 && text.charAt(start) == '*';
                segments.add(new Segment(name.toString(), wildcard));
                name.setLength(0);
                start = at + 1;
            } else if (c == '\\' && at + 1 < text.length() && ".*\\".indexOf(text.charAt(at + 1)) >= 0) {
                name.append(text.charAt(++at));
            } else {
                name.append(c);
            }
            at++;
        }
        return segments;
    }

    public int size() {
        return segments.size();
    }

    public PathPattern plus(Segment segment) {
        List<Segment> longer = new ArrayList<>(segments);
        longer.add(segment);
        return new PathPattern(longer);
    }

    public PathPattern plus(PathPattern more) {
        List<Segment> longer = new ArrayList<>(segments);
        longer.addAll(more.segments);
        return new PathPattern(longer);
    }

    public int wildcards() {
        return (int) segments.stream().filter(Segment::wildcard).count();
    }

    public boolean matches(Path path) {
        if (path.segments().size() != size()) {
            return false;
        }
        for (int i = 0; i < size(); i++) {
            Segment segment = segments.get(i);
            if (!segment.wildcard()
                    && !segment.name().equals(path.segments().get(i).toString())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String toString() {
        return segments.stream().map(Segment::toString).collect(Collectors.joining("."));
    }
}
