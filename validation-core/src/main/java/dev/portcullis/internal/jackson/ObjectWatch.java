package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.ObjectLayout.Unwrapped;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.PropertyBindingException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Watches a record or bean. Each of its {@link WatchedProperty}s claims the key that Jackson gives to it. */
final class ObjectWatch extends ContainerWatch {
    private static final Members NO_MEMBERS = Members.of(Map.of());

    /** The bytes of a field: 4 for most, and 8 for a long or double. */
    private static final int FIELD = 5;

    final ObjectLayout layout;

    /** The property whose deserializer has just given null. */
    @Nullable
    WatchedProperty gaveNull;

    /** Whether Jackson has set something in a way that the layout does not describe. */
    private boolean undescribed;

    /** The Java path of the unwrapped object whose properties are being read. */
    private List<String> holder = List.of();

    ObjectWatch(
            BodyWatch body,
            @Nullable ValueWatch parent,
            @Nullable Object segment,
            TypedPosition position,
            Normalization edits,
            Mode mode,
            ObjectLayout layout) {
        super(body, parent, segment, position, edits, mode);
        this.layout = layout;
    }

    @Override
    boolean hasKeys() {
        return !layout.reading().positional();
    }

    @Override
    boolean canResume() {
        return hasKeys();
    }

    @Override
    void begin(OpenContainer opened) {
        super.begin(opened);
        opened.defaults = mode == Mode.AS_SENT && !edits.defaulted().isEmpty() ? this::defaults : null;
        body.builder.allocate(
                isSurvey()
                        ? 0
                        : MemoryEstimate.HEADER
                                + (long) FIELD * layout.properties().size());
        // An any-setter keeps what it gets, most often in a hash map.
        opened.boundEntryBytes = layout.others() == null || isSurvey() ? 0 : MemoryEstimate.HASH_ENTRY;
    }

    /** The defaults for the members that were not sent, or null if there are none. */
    private @Nullable Members defaults() {
        OpenContainer entries = Objects.requireNonNull(entries());
        Members defaults = NO_MEMBERS;
        for (String name : edits.defaulted()) {
            Normalization inner = edits.member(name);
            Object value = entries.placeOfName(name) >= 0
                    ? Values.ABSENT
                    : InlineRewriting.guarded(this, () -> inner.prepare(Values.ABSENT));
            defaults = value == Values.ABSENT ? defaults : defaults.with(name, value);
        }
        return defaults.isEmpty() ? null : defaults;
    }

    /** The parser, if it is on a null that is the value of a property. */
    @Nullable
    JsonParser parserOnNull() {
        return reading != null && reading.hasToken(JsonToken.VALUE_NULL) ? reading : null;
    }

    /** Reads the value that Jackson has chosen a property for. Returns it, or {@link #NOT_BOUND}. */
    @Nullable
    Object readProperty(WatchedProperty property, JsonParser source, ReadStep step) {
        OpenContainer entries = entries();
        if (entries == null) {
            return body.unwatched(source, step);
        }
        Unwrapped unwrapped = property.isUnwrapped()
                ? layout.unwrappedBy(
                        holder,
                        WatchedProperty.declaredName(property),
                        property.getType().getRawClass())
                : null;
        if (unwrapped != null) {
            return readUnwrapped(unwrapped, source, step);
        }
        int place = placeOf(property, entries, source);
        Property described = hasKeys() ? described(property) : layout.named(String.valueOf(place));
        undescribed |= described == null;
        String name = described == null ? property.getName() : described.name();
        TypedPosition at = described == null ? TypedPosition.ANYTHING : described.position();
        return hasKeys()
                ? readEntry(entries, entries.claim(place, name), name, at, edits.member(name), source, step)
                : readEntry(entries, entries.claim(place, name), place, at, edits.item(place), source, step);
    }

    /** An alias can lead Jackson to a property that it has not given its prefix, so the name is no guide. */
    private @Nullable Property described(SettableBeanProperty property) {
        return holder.isEmpty() && property instanceof WatchedProperty watched
                ? watched.in(layout)
                : layout.declared(holder, WatchedProperty.declaredName(property));
    }

    /** A value that Jackson has kept for a type id or for merging comes back without its key. */
    private int placeOf(WatchedProperty property, OpenContainer entries, JsonParser source) {
        int place = placeIn(entries, source);
        for (int i = 0; place < 0 && entries.isObject && i < entries.size; i++) {
            String key = entries.keys[i];
            Property described = described(property);
            boolean its = key.equalsIgnoreCase(property.getName())
                    || (described != null && described.aliases().contains(key));
            place = its && !entries.isClaimed(i) ? i : -1;
        }
        return place < 0 ? entries.add(property.getName()) : place;
    }

    /** The properties of an unwrapped object claim their keys among those of this one. */
    private @Nullable Object readUnwrapped(Unwrapped unwrapped, JsonParser source, ReadStep step) {
        Layout inner = unwrapped.position().layout();
        JsonParser outer = reading;
        List<String> outerHolder = holder;
        reading = source;
        holder = unwrapped.javaPath();
        try {
            Object made =
                    inner instanceof ObjectLayout ? step.run(source) : isSurvey() ? null : body.unwatched(source, step);
            if (inner instanceof ObjectLayout object ? !object.computed().isEmpty() : inner.hasRules()) {
                checkLater(Path.ROOT, inner, Values.exists(Values.unwrap(made)) ? Values.unwrap(made) : null);
            }
            body.keep(this, null, isBinding() ? made : null);
            return isBinding() ? made : NOT_BOUND;
        } catch (RuntimeException failure) {
            rethrowIfFatal(failure);
            failed = true;
            wholeRefused(failure);
            return NOT_BOUND;
        } finally {
            reading = outer;
            holder = outerHolder;
        }
    }

    /** Jackson reads an any-setter's values and an object's id without a property. */
    @Override
    @Nullable
    Object readInside(JsonParser source, ReadStep step) {
        OpenContainer entries = entries();
        JsonToken token = source.currentToken();
        boolean atValue = token != null && (token.isScalarValue() || token.isStructStart());
        if (step.existing() != null && step.target() instanceof WatchedDeserializer found) {
            if (found.property() instanceof WatchedProperty property && atValue) {
                Object merged = readProperty(property, source, step);
                return merged == NOT_BOUND ? step.existing() : merged;
            }
            // A creator has made a subclass, whose deserializer takes the remaining keys.
            undescribed = true;
            return step.run(source);
        }
        TypedPosition others = layout.others();
        int place = entries == null
                        || !atValue
                        || (others == null && !layout.reading().referable())
                ? -1
                : placeIn(entries, source);
        if (entries != null && place < 0 && atValue && others != null && RecordingParser.behind(source) == null) {
            // Beside unwrapped properties, an any-setter reads a copy of the value that the parser has just passed.
            place = reading == null ? -1 : entries.placeOf(reading.currentName(), entries.size - 1);
        }
        if (entries == null || place < 0 || entries.isClaimed(place)) {
            return body.unwatched(source, step);
        }
        String key = entries.keys[place];
        Property id = layout.reading().referable() ? layout.named(key) : null;
        TypedPosition at = id != null ? id.position() : Objects.requireNonNullElse(others, TypedPosition.ANYTHING);
        Object made = readEntry(entries, entries.claim(place, key), key, at, edits.member(key), source, step);
        return made == NOT_BOUND ? Values.zero(step.type().getRawClass()) : made;
    }

    @Override
    boolean mayWrap(@Nullable Object argument) {
        // Only the object can tell what a creator makes of a single value, so even a survey needs it.
        return hasOwn ? super.mayWrap(argument) : true;
    }

    boolean hasUnclaimedKeys() {
        OpenContainer entries = entries();
        return entries != null && entries.isObject && entries.claimed < entries.size && isBinding();
    }

    /** Notes a creator's argument, in case Jackson has taken it from a key by itself, as it does a sibling's type id. */
    void assigned(SettableBeanProperty parameter, @Nullable Object argument) {
        OpenContainer entries = Objects.requireNonNull(entries());
        Property property = described(parameter);
        int place = property == null ? -1 : entries.placeOfName(property.name());
        if (property != null && place >= 0 && !entries.isClaimed(place)) {
            entries.values[entries.claim(place, property.name())] = recordOf(argument, property.position());
        }
    }

    /** Whether the object is to be made without a value that its constructor needs. */
    boolean omits(SettableBeanProperty parameter) {
        Property property = described(parameter);
        return property != null && property.presence() == ObjectLayout.Presence.NEEDED && isOmissible(property);
    }

    private boolean isOmissible(Property property) {
        boolean partial = body.options.partial() && !(body.options.completeItems() && isInsideList());
        return partial || edits.member(property.name()).isOmissible();
    }

    private boolean isInsideList() {
        ValueWatch outer = parent;
        while (outer != null && !(outer instanceof ListWatch)) {
            outer = outer.parent;
        }
        return outer != null;
    }

    void refuseKey(String key) {
        failed = true;
        report(key, TypeComplaints.UNKNOWN_PROPERTY, null);
    }

    void setterRefused(WatchedProperty property, @Nullable Object refused, RuntimeException failure) {
        rethrowIfFatal(failure);
        Property described = described(property);
        boolean explained = refused == null
                && (failed || (described != null && described.position().refusesNull()));
        failed = true;
        if (!explained) {
            body.add(Refusal.ofSetter(path(null), layout, path(described == null ? null : described.name()), failure));
        }
    }

    @Override
    void entryRefused(OpenContainer entries, int place, RuntimeException failure) {
        if (!hasKeys()) {
            wholeRefused(failure);
        } else if (failure instanceof PropertyBindingException
                || (failure instanceof MismatchedInputException
                        && layout.ignored().contains(entries.keys[place]))) {
            refuseKey(entries.keys[place]);
        } else if (entries.values[place] == null && parser.hasToken(JsonToken.VALUE_NULL)) {
            report(entries.name(place), TypeComplaints.REQUIRED, null);
        } else if (!isSurvey()) {
            body.add(Refusal.ofSetter(path(null), layout, path(entries.name(place)), failure));
        }
    }

    @Override
    void wholeRefused(RuntimeException failure) {
        if (failure instanceof PropertyBindingException unknown) {
            refuseKey(unknown.getPropertyName());
        } else {
            refuse(failure);
        }
    }

    @Override
    @Nullable
    Object recover(RuntimeException failure) {
        Refusal refusal = Refusal.of(path(null), failure);
        if (failure instanceof ValueInstantiationException || refusal.thrown() != null) {
            refuse(failure);
        } else {
            report(null, kindComplaint(), sent());
        }
        return sent();
    }

    @Override
    @Nullable
    Object complete() {
        OpenContainer entries = entries();
        Object bound = bound();
        if (entries == null) {
            if (layout.reading().referable() && container == null) {
                return sent();
            }
            return inOtherForm(isStrict() ? null : recordOf(bound, objectPosition()));
        }
        parser.skipToEndOf(entries);
        UnclaimedKeys.settle(this, entries);
        if (!isSurvey() && (failed || body.options.strict() != null)) {
            MissingProperties.report(this, entries, this::isOmissible);
        }
        if (isBinding() && bound != null && (undescribed || !layout.type().raw().isInstance(bound))) {
            checkLater(Path.ROOT, null, bound);
        } else if (!layout.computed().isEmpty()) {
            checkLater(Path.ROOT, layout, bound);
        }
        if (entries != container) {
            return inOtherForm(closeEntries(entries));
        }
        Object sent = sent();
        // A creator or a converter may give null for an object.
        return isBinding() && bound == null ? converted(sent, null) : sent;
    }

    @Override
    Unfinished unfinished() {
        return parts == null ? Unfinished.NOTHING : UnfinishedObjects.of(layout, parts, own, recorded);
    }

    private TypedPosition objectPosition() {
        return TypedPosition.of(layout.type(), layout);
    }
}
