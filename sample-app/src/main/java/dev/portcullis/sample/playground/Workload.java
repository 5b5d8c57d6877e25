package dev.portcullis.sample.playground;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a trial that could take too much work. Portcullis trusts its schemas, but a visitor's can multiply the work at
 * each level, with defaults inside defaults or with references that are used twice. The estimate errs on the high side.
 */
final class Workload {

    private static final long MOST = 1_000_000;
    private static final int CHARACTERS_A_VALUE = 16;
    private static final Pattern DEFAULT_RULE = Pattern.compile("(?is)default\\s*+:[^\\[{|]*+([\\[{].*)");

    private final References references;
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private long total;

    /** Rule strings do not show which lies inside which, so each of their defaults multiplies the whole. */
    private long growth = 1;

    private Workload(@Nullable Object schema) {
        references = new References(schema);
    }

    /** Takes both as documents, since a schema's defaults are at work as soon as it is exported. */
    static void check(@Nullable Object schema, @Nullable Object data) {
        new Workload(schema).add(schema, size(data));
    }

    /** Counts each part of the schema once for each value that it could meet. */
    private void add(@Nullable Object part, long values) {
        total += values;
        if (part instanceof String rules) {
            Matcher constant = DEFAULT_RULE.matcher(rules);
            growth *= constant.find() ? constant.group(1).split(",", -1).length : 1;
        }
        if (total > MOST / growth) {
            throw new Mistake(
                    "schema",
                    "",
                    "This schema could take more work on this data than the playground allows.",
                    "Use less data, fewer defaults that are lists or maps, or fewer references.");
        }
        if (part instanceof List<?> parts) {
            for (Object each : parts) {
                add(each, values);
            }
        } else if (part instanceof Map<?, ?> keywords && open.add(part)) {
            long filled = values * size(keywords.get("default"));
            for (Object each : keywords.values()) {
                add(each, filled);
            }
            for (Object target : references.targetsOf(keywords)) {
                add(target, filled);
            }
            open.remove(part);
        }
    }

    private static long size(@Nullable Object value) {
        if (value instanceof Map<?, ?> map) {
            return size(map.values()) + map.keySet().toString().length() / CHARACTERS_A_VALUE;
        }
        if (value instanceof Collection<?> items) {
            return 1 + items.stream().mapToLong(Workload::size).sum();
        }
        return value instanceof String text ? 1 + text.length() / CHARACTERS_A_VALUE : 1;
    }
}
