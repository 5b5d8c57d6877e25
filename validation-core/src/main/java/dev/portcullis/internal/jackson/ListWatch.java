package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.ValueIndex;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Watches an array or collection. */
final class ListWatch extends ContainerWatch {
    private final Layout.Sequence layout;

    /** How many values had been kept for typed checks before the items. */
    private final int keptBefore;

    /** The items that the collection had before the body's were merged into it. */
    private List<?> earlier = List.of();

    /** The watch on a single value that Jackson takes for a list of one. */
    private @Nullable ValueWatch single;

    ListWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode,
            Layout.Sequence layout) {
        super(body, parent, segment, position, edits, mode);
        this.layout = layout;
        this.keptBefore = body.kept.size();
    }

    @Override
    boolean hasKeys() {
        return false;
    }

    @Override
    @Nullable
    Object readOwn(JsonParser source, ReadStep step) {
        Object existing = step.existing();
        if (existing != null && !isSurvey() && Kind.of(existing) == Kind.LIST) {
            earlier = new ArrayList<>(Containers.items(existing));
        }
        OpenContainer entries = entries();
        if (entries != null && !isSurvey()) {
            body.builder.allocate(layout.unique() ? MemoryEstimate.HASH_MAP : MemoryEstimate.ARRAY_LIST);
            entries.boundEntryBytes = layout.unique() ? MemoryEstimate.HASH_ENTRY : MemoryEstimate.LIST_ENTRY;
        } else if (entries != null) {
            // Jackson fills a collection in a survey too: with the single values, and with null for each object.
            boolean hashes = layout.unique() && layout.item().layout() instanceof ScalarLayout;
            entries.boundEntryBytes = hashes ? MemoryEstimate.HASH_ENTRY : MemoryEstimate.LIST_ENTRY;
        }
        return super.readOwn(source, step);
    }

    @Override
    @Nullable
    Object readInside(JsonParser source, ReadStep step) {
        OpenContainer entries = entries();
        if (entries == null) {
            return single == null ? readSingle(source, step) : body.unwatched(source, step);
        }
        int place = placeIn(entries, source);
        if (place < 0) {
            // A collection's creator has the items read as another collection.
            return step.run(source);
        }
        entries.claimItem(place);
        Object item = readEntry(entries, place, place, layout.item(), edits.item(place), source, step);
        return item == NOT_BOUND ? Values.zero(step.type().getRawClass()) : item;
    }

    private @Nullable Object readSingle(JsonParser source, ReadStep step) {
        // The item's watch closes what was sent.
        OpenContainer object = container;
        container = null;
        ValueWatch item = of(body, this, 0, layout.item(), edits.item(0), mode);
        single = object != null && isInsideObject(source)
                ? item.read(parser, object, source, step)
                : InlineRewriting.read(item, RecordingParser.of(source, body.builder), step);
        failed |= single.failed;
        return single.failed ? null : single.value;
    }

    @Override
    void entryRefused(OpenContainer entries, int place, RuntimeException failure) {
        Object sent = entries.values[place];
        boolean isNull =
                parser.hasToken(JsonToken.VALUE_NULL) || (entries.isClaimed(place) && Values.unwrap(sent) == null);
        entries.claimItem(place);
        report(
                place,
                isNull
                        ? TypeComplaints.REQUIRED
                        : body.scalars.refusal(sent, layout.item().layout()),
                sent);
    }

    @Override
    void wholeRefused(RuntimeException failure) {
        refuse(failure);
    }

    @Override
    @Nullable
    Object recover(RuntimeException failure) {
        if (single == null) {
            report(null, TypeComplaints.LIST, sent());
            return sent();
        }
        if (!single.failed) {
            report(0, TypeComplaints.REQUIRED, null);
        }
        return complete();
    }

    @Override
    @Nullable
    Object complete() {
        OpenContainer entries = entries();
        Object bound = bound();
        if (entries == null) {
            return notSentAsList(bound);
        }
        parser.skipToEndOf(entries);
        if (parts != null && (layout.unique() || body.options.partial())) {
            body.parts.addItems(path(null), parts);
        }
        List<?> items = entries.claimed < entries.size && !failed && Kind.of(bound) == Kind.LIST
                ? Containers.items(Objects.requireNonNull(bound))
                : null;
        boolean aligned = items != null && items.size() == earlier.size() + entries.size;
        for (int i = 0; i < entries.size && (entries.claimed < entries.size || body.options.strict() != null); i++) {
            if (!entries.isClaimed(i) && entries.values[i] != null) {
                entries.values[i] = unwatchedItem(
                        i, entries.values[i], aligned && items != null ? items.get(earlier.size() + i) : null);
            }
            if (!failedAt(entries, i) && refusesNull(layout.item(), entries.values[i])) {
                report(i, TypeComplaints.REQUIRED, null);
            }
        }
        return isBinding() && Kind.of(bound) == Kind.LIST ? asBound(entries, Objects.requireNonNull(bound)) : sent();
    }

    /** A null that Jackson has refused is reported already. */
    private boolean failedAt(OpenContainer entries, int place) {
        return entries.isClaimed(place) && entries.values[place] == null;
    }

    /** Jackson fills an array of primitives without a deserializer for each item. {@code bound} is null if unknown. */
    private @Nullable Object unwatchedItem(int index, Object sent, @Nullable Object bound) {
        Layout item = layout.item().layout();
        if (!(item instanceof ScalarLayout)) {
            return bound == null ? sent : recordOf(bound, layout.item());
        }
        return ScalarWatch.record(this, index, sent, bound, item, bound != null);
    }

    /** The list may be bound longer than it was sent, by merging, or shorter, as a set is. */
    private @Nullable Object asBound(OpenContainer entries, Object bound) {
        addEarlier(entries);
        int count = entries.size;
        int size = Containers.size(bound);
        if (size == count
                || layout.item().layout().anyObject(object -> object.reading().referable())) {
            return sent();
        }
        // The items' indexes may change, and a typed check must not get another item than its own.
        body.kept.truncate(keptBefore);
        if (!Containers.items(bound).stream().anyMatch(Objects::isNull)) {
            // The mapper may be set to skip nulls.
            for (int i = 0; i < entries.size; i++) {
                if (Values.unwrap(entries.values[i]) == null) {
                    entries.values[i] = Values.ABSENT;
                    count--;
                }
            }
        }
        Object sent = sent();
        if (layout.unique() && size < count) {
            report(null, TypeComplaints.REPEATED_ITEMS, sent);
            return sent;
        }
        return size == count ? sent : recordOf(bound, position);
    }

    /** They go after the body's own items, whose indexes stay as they were sent. */
    private void addEarlier(OpenContainer entries) {
        if (earlier.isEmpty()) {
            return;
        }
        Equality equality = new Equality(body.options.limits());
        ValueIndex own = ValueIndex.of(
                Arrays.asList(entries.values).subList(0, layout.unique() ? entries.size : 0),
                UnaryOperator.identity(),
                equality);
        for (Object item : earlier) {
            Object data = recordOf(item, layout.item());
            if (!own.containsKey(data, equality)) {
                int place = entries.add("");
                entries.values[place] = data;
            }
        }
    }

    private @Nullable Object notSentAsList(@Nullable Object bound) {
        if (single == null) {
            return singlePrimitive(bound);
        }
        Items items = new Items(1);
        items.add(single.recorded);
        if (isBinding() && Kind.of(bound) == Kind.LIST && Containers.size(Objects.requireNonNull(bound)) != 1) {
            return converted(single.recorded, recordOf(bound, position));
        }
        return mode == Mode.NORMALIZED ? items : converted(single.recorded, items);
    }

    private @Nullable Object singlePrimitive(@Nullable Object bound) {
        Object data = recordOf(bound, position);
        if (data instanceof Items items && items.size() == 1 && layout.item().layout() instanceof ScalarLayout) {
            items.set(
                    0,
                    unwatchedItem(
                            0,
                            Objects.requireNonNull(sent()),
                            Containers.items(Objects.requireNonNull(bound)).get(0)));
        }
        return ofOtherKind(data);
    }
}
