package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates between paths and Spring's spelling of them, such as {@code items[0].sku}. */
public final class FieldPaths {

    private static final Pattern SEGMENT = Pattern.compile("\\[([^\\]]*+)]|[^.\\[]++");

    private FieldPaths() {}

    public static Path parse(String field) {
        List<Object> segments = new ArrayList<>();
        for (Matcher segment = SEGMENT.matcher(field); segment.find(); ) {
            String key = segment.group(1);
            int index = key == null ? -1 : Containers.index(key);
            if (index >= 0) {
                segments.add(index);
            } else if (key == null || !key.isEmpty()) {
                segments.add(key == null ? segment.group() : key);
            }
        }
        return new Path(segments);
    }

    public static String format(Path path) {
        StringBuilder text = new StringBuilder();
        for (Object segment : path.segments()) {
            text.append(segment instanceof Integer ? "[" + segment + "]" : (text.isEmpty() ? "" : ".") + segment);
        }
        return text.toString();
    }
}
