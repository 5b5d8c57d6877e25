package dev.portcullis.internal.body;

import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.Program;
import dev.portcullis.internal.jackson.Normalization;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The transforms, defaults and exclusions for one place of a body, none of which reads another value. */
final class InlineRewrites implements Normalization {
    private final Supplier<Program> linker;
    private final Scope scope;
    private final List<Rewrite> transforms;
    private final List<Rewrite> conversions;
    private final boolean dropped;
    private final boolean omissible;

    // The planner fills these in afterwards, since a place may lie inside itself.
    final Map<String, Normalization> named = new HashMap<>();
    final List<String> defaulted = new ArrayList<>();
    Normalization unnamed = NONE;

    /** It is linked when first needed, which for most places is never. A second copy does no harm. */
    private volatile @Nullable Program program;

    /** What an absent value became, kept if it is sure to be the same each time. */
    private volatile @Nullable Object constantDefault;

    /** {@code linker} gives the program for all that holds at this place and below it. */
    InlineRewrites(
            Supplier<Program> linker,
            Scope scope,
            List<Rewrite> transforms,
            List<Rewrite> conversions,
            boolean dropped,
            boolean omissible) {
        this.linker = linker;
        this.scope = scope;
        this.transforms = transforms;
        this.conversions = conversions;
        this.dropped = dropped;
        this.omissible = omissible;
    }

    @Override
    public Normalization member(String name) {
        return named.getOrDefault(name, unnamed);
    }

    @Override
    public Normalization item(int index) {
        return named.isEmpty() ? unnamed : member(Integer.toString(index));
    }

    @Override
    public boolean transforms() {
        return !transforms.isEmpty() || !conversions.isEmpty();
    }

    @Override
    public @Nullable Object prepare(@Nullable Object value) {
        if (isSingle(value)) {
            Object transformed = apply(transforms, value);
            // Blank text that is read as null goes on to get the default.
            if (transformed != null || transforms.get(0).role() != Rewrite.Role.BLANK_AS_NULL) {
                return transformed;
            }
        }
        return value == Values.ABSENT
                ? absent()
                : program().prepare(value, Map.of()).prepared();
    }

    private @Nullable Object absent() {
        Object known = constantDefault;
        if (known != null) {
            return known;
        }
        Object prepared = program().prepare(Values.ABSENT, Map.of()).prepared();
        if (transforms.isEmpty() && isImmutable(prepared)) {
            constantDefault = prepared;
        }
        return prepared;
    }

    @Override
    public @Nullable Object finish(@Nullable Object prepared) {
        return prepared instanceof Map || prepared instanceof List
                ? program().ofPrepared(prepared, Map.of(), false).finish()
                : apply(conversions, prepared);
    }

    private static boolean isImmutable(@Nullable Object value) {
        return value instanceof String || value instanceof Boolean || Numbers.isSmall(value);
    }

    private static boolean isSingle(@Nullable Object value) {
        return Values.exists(value) && !(value instanceof Members || value instanceof Items);
    }

    private @Nullable Object apply(List<Rewrite> rewrites, @Nullable Object given) {
        Object value = given;
        for (int i = 0; i < rewrites.size() && !(value instanceof Rejected); i++) {
            value = Values.unwrap(rewrites.get(i).change().apply(value, scope));
        }
        return value;
    }

    private Program program() {
        Program known = program;
        if (known == null) {
            known = linker.get();
            program = known;
        }
        return known;
    }

    @Override
    public List<String> defaulted() {
        return defaulted;
    }

    @Override
    public boolean isDropped() {
        return dropped;
    }

    @Override
    public boolean isOmissible() {
        return omissible;
    }
}
