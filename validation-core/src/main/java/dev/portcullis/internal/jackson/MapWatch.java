package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TextDecoder;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;

/** Watches a map. Rules see each key in the one spelling of what it is read as: 1 for {@code "01"}. */
final class MapWatch extends ContainerWatch {
    private final Layout.Dictionary layout;
    private boolean merged;

    MapWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode,
            Layout.Dictionary layout) {
        super(body, parent, segment, position, edits, mode);
        this.layout = layout;
    }

    @Override
    boolean hasKeys() {
        return true;
    }

    @Override
    @Nullable
    Object readOwn(JsonParser source, ReadStep step) {
        merged = step.existing() != null;
        OpenContainer entries = entries();
        if (entries != null) {
            body.builder.allocate(isSurvey() ? 0 : MemoryEstimate.HASH_MAP);
            entries.boundEntryBytes = MemoryEstimate.HASH_ENTRY;
        }
        return super.readOwn(source, step);
    }

    @Override
    @Nullable
    Object readInside(JsonParser source, ReadStep step) {
        OpenContainer entries = entries();
        int place = entries == null ? -1 : placeIn(entries, source);
        if (entries == null || place < 0) {
            // A map's creator has the entries read as another map.
            return entries == null ? body.unwatched(source, step) : step.run(source);
        }
        String name = claim(entries, place);
        Object member = readEntry(entries, place, name, layout.value(), edits.member(name), source, step);
        return member == NOT_BOUND ? null : member;
    }

    private String claim(OpenContainer entries, int place) {
        String name = entries.isClaimed(place)
                ? entries.name(place)
                : Objects.requireNonNullElse(spelling(entries.keys[place]), entries.keys[place]);
        entries.claim(place, name);
        return name;
    }

    /** Null if the mapper can't read the key. */
    private @Nullable String spelling(String sent) {
        TextDecoder decoder = layout.keyDecoder();
        Object key = decoder == null ? sent : decoder.attempt(sent);
        if (key == null || decoder == null) {
            return key == null ? null : sent;
        }
        String name = layout.nameOf(key);
        return name.equals(sent) || key instanceof String || key.equals(decoder.attempt(name)) ? name : sent;
    }

    @Override
    void entryRefused(OpenContainer entries, int place, RuntimeException failure) {
        String key = entries.keys[place];
        if (spelling(key) == null) {
            report(key, TypeComplaints.ofKey(layout.key().layout(), key), key);
        } else {
            boolean isNull = Values.unwrap(entries.values[place]) == null;
            report(claim(entries, place), isNull ? TypeComplaints.REQUIRED : TypeComplaints.REFUSED, null);
        }
    }

    @Override
    void wholeRefused(RuntimeException failure) {
        refuse(failure);
    }

    @Override
    @Nullable
    Object recover(RuntimeException failure) {
        report(null, TypeComplaints.MAP, sent());
        return sent();
    }

    @Override
    @Nullable
    Object complete() {
        OpenContainer entries = entries();
        Object bound = bound();
        if (entries == null) {
            return ofOtherKind(recordOf(bound, position));
        }
        parser.skipToEndOf(entries);
        boolean isBound = isBinding() && bound instanceof Map;
        boolean complete = !merged;
        for (int i = 0; i < entries.size; i++) {
            if (isBound && !entries.isClaimed(i) && entries.values[i] != null) {
                // Jackson has ignored the entry, or read it unseen. The bound map tells which.
                entries.values[i] = Values.ABSENT;
                complete = false;
                continue;
            }
            String name = claim(entries, i);
            if (refusesNull(layout.value(), entries.values[i])) {
                report(name, TypeComplaints.REQUIRED, null);
            }
        }
        boolean inList = entries != container;
        Object data = closeEntries(entries);
        if (isBound
                && bound instanceof Map<?, ?> map
                && data instanceof Members members
                && !(complete && map.size() == members.size())) {
            data = asBound(members, map);
        }
        return inList ? inOtherForm(data) : data;
    }

    /** The map may be bound with more entries than were sent, by merging, or without its nulls. */
    private Members asBound(Members sent, Map<?, ?> bound) {
        String[] names = new String[bound.size()];
        String[] keys = new String[names.length];
        @Nullable Object[] values = new Object[names.length];
        int place = 0;
        for (Map.Entry<?, ?> entry : bound.entrySet()) {
            String name = layout.nameOf(entry.getKey());
            names[place] = name;
            keys[place] = sent.names().asSent(name);
            values[place++] = sent.containsKey(name) ? sent.get(name) : recordOf(entry.getValue(), layout.value());
        }
        return new Members(new Names(names, keys), values);
    }
}
