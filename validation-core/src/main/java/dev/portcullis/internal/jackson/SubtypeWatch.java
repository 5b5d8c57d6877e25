package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.SubtypeLayout.Style;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.MapperFeature;

/** Watches a value of a hierarchy. It learns the subtype from the deserializer that Jackson hands the value on to. */
final class SubtypeWatch extends ValueWatch {
    private final SubtypeLayout layout;

    /** The watch on the value as its subtype, once Jackson has chosen one. */
    private @Nullable ValueWatch chosen;

    private @Nullable String id;
    private @Nullable Object sentId;

    /** Whether the subtype's value stands inside an object or array that only names it. */
    private boolean wrapped;

    private boolean ignoresCase;

    SubtypeWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode,
            SubtypeLayout layout) {
        super(body, parent, segment, position, edits, mode);
        this.layout = layout;
    }

    @Override
    @Nullable
    Object readOwn(JsonParser source, ReadStep step) {
        ignoresCase = step.context().isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
        // When it merges, Jackson goes by the class of the existing object and reads no id.
        boolean merging = step.existing() != null && step.target() instanceof WatchedDeserializer;
        return merging ? readInside(source, step) : step.run(source);
    }

    @Override
    Unfinished unfinished() {
        return chosen == null ? Unfinished.NOTHING : chosen.unfinished();
    }

    @Override
    @Nullable
    Object readInside(JsonParser source, ReadStep step) {
        if (step.typing() != null || chosen != null) {
            return chosen == null ? step.run(source) : body.unwatched(source, step);
        }
        wrapped = container != null && !isInsideObject(source) && !(source == parser && parser.opened() == container);
        sentId = sentId();
        id = layout.idOfClass(step.type().getRawClass(), sentId == null ? null : Containers.name(sentId));
        TypedPosition option = id == null ? null : layout.option(id.isEmpty() ? null : id);
        Object inner = layout.style() == Style.PAIRED ? (Object) 1 : wrapped && layout.wraps() ? nameOfWrapped() : null;
        Normalization innerEdits =
                inner == null ? edits : inner instanceof String name ? edits.member(name) : edits.item(1);
        ValueWatch watch = of(body, this, inner, option == null ? TypedPosition.ANYTHING : option, innerEdits, mode);
        chosen = watch;
        if (wrapped) {
            RecordingParser recorder = RecordingParser.of(source, body.builder);
            noteChoice(recorder.opened());
            watch.read(recorder, step);
        } else {
            OpenContainer own = container;
            noteChoice(own);
            container = null;
            watch.read(parser, own, source, step);
        }
        failed |= watch.failed;
        if (option == null || !(showsChoice(watch.recorded) || layout.wraps() || layout.style() == Style.EXTERNAL)) {
            // The rules of the subtypes go by the id in the data, and this value has none.
            checkLater(Path.ROOT, null, watch.bound());
        }
        return watch.isBinding() ? watch.value : null;
    }

    /** It does also if the object was sent in a list of one, but not if a creator made it of a single value. */
    private static boolean showsChoice(@Nullable Object recorded) {
        return recorded instanceof Members
                || (Values.unwrap(recorded) instanceof Members inside
                        && !inside.names().subtypes().isEmpty());
    }

    private String nameOfWrapped() {
        return id == null || id.isEmpty() ? String.valueOf(sentId) : id;
    }

    private @Nullable Object sentId() {
        if (container == null || container.size == 0 || (container.isObject && layout.style() == Style.PAIRED)) {
            return null;
        }
        if (!container.isObject || layout.style() == Style.KEYED) {
            return container.isObject ? container.keys[0] : container.values[0];
        }
        int place = placeOfTag(container);
        return place < 0 ? null : container.values[place];
    }

    private int placeOfTag(OpenContainer object) {
        for (int i = 0; i < object.size && layout.style() == Style.TAGGED; i++) {
            if (ignoresCase ? object.keys[i].equalsIgnoreCase(layout.tag()) : object.keys[i].equals(layout.tag())) {
                return i;
            }
        }
        return -1;
    }

    /** Tells the rules which subtype an object is. A rule on the tag sees the id itself, however it was spelled. */
    private void noteChoice(@Nullable OpenContainer object) {
        String known = Objects.requireNonNullElse(id, "");
        if (layout.style() == Style.EXTERNAL) {
            Objects.requireNonNull(holder().entries()).chose(layout.tag(), known);
        } else if (object != null && !layout.wraps()) {
            // An array passes the choice on to a single object inside, which the mapper may read in its place.
            object.chose(layout.tag(), known);
            int place = wrapped || !object.isObject ? -1 : placeOfTag(object);
            if (place >= 0) {
                object.claim(place, layout.tag());
                boolean respelled = !known.isEmpty() && sentId instanceof String text && !text.equals(known);
                object.values[place] = respelled ? new Converted(sentId, known, false) : sentId;
            }
        }
    }

    private ObjectWatch holder() {
        return (ObjectWatch) Objects.requireNonNull(parent);
    }

    @Override
    @Nullable
    Object complete() {
        ValueWatch watch = chosen;
        if (watch == null) {
            // It is an object's id, a plain value for an Object, or an unknown subtype that the mapper reads as null.
            Object sent = sent();
            return OpaqueWatch.record(this, layout.style() == Style.EXTERNAL ? outOfPair(sent) : sent, bound());
        }
        OpenContainer wrapper = container;
        if (wrapper == null) {
            return layout.style() == Style.PAIRED ? asPair(watch.recorded) : watch.recorded;
        }
        parser.skipToEndOf(wrapper);
        if (wrapper.size > 0) {
            wrapper.values[wrapper.isObject ? 0 : Math.min(1, wrapper.size - 1)] = watch.recorded;
        }
        boolean listed = id != null && !id.isEmpty();
        if (listed && wrapper.isObject) {
            wrapper.claim(0, nameOfWrapped());
        } else if (listed && !Objects.equals(id, sentId)) {
            wrapper.values[0] = new Converted(sentId, id, false);
        }
        Object sent = sent();
        // Jackson makes the pair for a value whose id is a sibling, unless the client has sent one.
        boolean madeByJackson = layout.style() == Style.EXTERNAL && parser != holder().parser;
        return layout.wraps() ? sent : madeByJackson ? watch.recorded : withTag(sent, watch.recorded);
    }

    /** A value that names no subtype is the fallback's, whose rules look for it where it would stand in a pair. */
    private Object asPair(@Nullable Object value) {
        Items pair = new Items(2);
        pair.add(Objects.requireNonNullElse(id, ""));
        pair.add(value);
        return mode == Mode.NORMALIZED ? pair : new Converted(value, pair, false);
    }

    /** Jackson hands on a value whose id is a sibling as {@code [id, value]}. */
    private static @Nullable Object outOfPair(@Nullable Object pair) {
        return pair instanceof Items items && items.size() == 2 ? items.get(1) : null;
    }

    /** Jackson takes {@code ["card", {…}]} also where the id is meant to be a property. */
    private @Nullable Object withTag(@Nullable Object sent, @Nullable Object inner) {
        if (isStrict()) {
            return reject(null, TypeComplaints.MAP, sent);
        }
        boolean tagged = layout.style() == Style.TAGGED && id != null && !id.isEmpty();
        Object data =
                tagged && inner instanceof Members members ? members.with(layout.tag(), id) : Values.unwrap(inner);
        return mode == Mode.NORMALIZED ? data : converted(sent, data);
    }

    @Override
    @Nullable
    Object recover(RuntimeException failure) {
        if (chosen != null) {
            report(null, kindComplaint(), null);
            return complete();
        }
        if (layout.style() == Style.EXTERNAL) {
            return recoverExternal(sent());
        }
        OpenContainer object = container;
        if (object == null || object.isObject == (layout.style() == Style.PAIRED)) {
            report(null, kindComplaint(), sent());
        } else if (layout.style() == Style.TAGGED) {
            parser.skipToEndOf(object);
            int place = placeOfTag(object);
            Object tag = place < 0 ? null : object.values[place];
            if (place >= 0) {
                object.claim(place, layout.tag());
            }
            report(layout.tag(), tag == null ? TypeComplaints.ofMissingTag(layout) : TypeComplaints.ofTag(layout), tag);
        } else {
            report(null, TypeComplaints.ofNoSubtype(layout), sent());
        }
        return sent();
    }

    private @Nullable Object recoverExternal(@Nullable Object sent) {
        if (!(sent instanceof Items pair) || pair.isEmpty()) {
            // Its key was in another case, for which Jackson does not look for the id.
            report(null, TypeComplaints.REFUSED, sent);
            return sent;
        }
        if (layout.options().containsKey(String.valueOf(pair.get(0)))) {
            report(null, TypeComplaints.REQUIRED, null);
        } else {
            holder().report(layout.tag(), TypeComplaints.ofTag(layout), null);
        }
        return pair.size() == 2 ? pair.get(1) : Values.ABSENT;
    }

    private Complaint kindComplaint() {
        return layout.style() == Style.PAIRED ? TypeComplaints.LIST : TypeComplaints.MAP;
    }
}
