package dev.portcullis.spring.internal.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** A statement, or part of one, with its parameters. Each driver has its own markers, so they are filled in last. */
public final class Sql {
    private final StringBuilder text = new StringBuilder();
    private final List<Integer> markerOffsets = new ArrayList<>();
    private final List<Object> parameters = new ArrayList<>();

    public Sql(String start) {
        text.append(start);
    }

    static Sql join(String separator, List<Sql> parts) {
        Sql joined = new Sql("");
        for (int i = 0; i < parts.size(); i++) {
            joined.append(i == 0 ? "" : separator).append(parts.get(i));
        }
        return joined;
    }

    Sql append(String more) {
        text.append(more);
        return this;
    }

    Sql append(Sql more) {
        more.markerOffsets.forEach(offset -> markerOffsets.add(text.length() + offset));
        parameters.addAll(more.parameters);
        text.append(more.text);
        return this;
    }

    Sql bind(Object parameter) {
        markerOffsets.add(text.length());
        parameters.add(parameter);
        return this;
    }

    public List<Object> parameters() {
        return Collections.unmodifiableList(parameters);
    }

    /** The text, with the next marker in the place of each parameter. */
    public String text(Supplier<String> markers) {
        StringBuilder marked = new StringBuilder();
        int from = 0;
        for (int offset : markerOffsets) {
            marked.append(text, from, offset).append(markers.get());
            from = offset;
        }
        return marked.append(text, from, text.length()).toString();
    }
}
