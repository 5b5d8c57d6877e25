package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.util.JsonParserSequence;

/**
 * Passes one value's tokens to a mapper, and records them on the way. It holds them to the limits, refuses a key that
 * is sent twice, and can add defaults at the end of an object.
 */
final class RecordingParser extends SteppingParser {
    /** Room for a sign, a point and an exponent. */
    private static final int NUMBER_SIGNS = 14;

    private final RecordBuilder builder;
    private final JsonParser source;
    private final boolean fromClient;

    /** The innermost container that is open. At the top it is a list that holds just the value. */
    private OpenContainer open;

    private @Nullable OpenContainer defaulted;

    private int depth;

    /** The last text that was recorded. */
    private String text = "";

    /**
     * Starts on the source's current token, which is the first of a value.
     *
     * @param fromClient whether the tokens are the client's. In any others, it is Jackson that has repeated a key to show a subtype its id.
     */
    RecordingParser(JsonParser source, RecordBuilder builder, boolean fromClient) {
        super(source);
        this.source = source;
        this.fromClient = fromClient;
        this.builder = builder;
        this.open = new OpenContainer();
        open.reset(null, false);
        token = source.currentToken();
        try {
            record(token);
        } catch (JacksonException | LimitReached wrong) {
            throw unreadable(wrong);
        }
    }

    /** The parser that records a value: the one that its tokens come from, or a new one if they come from a buffer. */
    static RecordingParser of(JsonParser source, RecordBuilder builder) {
        RecordingParser live = behind(source);
        return live != null ? live : new RecordingParser(source, builder, false);
    }

    /** The recording parser that a parser's tokens now come from, or null if they come from one of Jackson's buffers. */
    static @Nullable RecordingParser behind(JsonParser parser) {
        JsonParser reading = parser instanceof JsonParserSequence joined ? joined.delegate() : parser;
        return reading instanceof RecordingParser recording ? recording : null;
    }

    /** The container that the current token opens, or null if it opens none. */
    @Nullable
    OpenContainer opened() {
        return token != null && token.isStructStart() ? open : null;
    }

    /** The container whose last entry is the value that starts at the current token. */
    OpenContainer holder() {
        return opened() == null ? open : Objects.requireNonNull(open.parent);
    }

    /** The value of the current token, which is a scalar. */
    @Nullable
    Object scalar() {
        return open.size == 0 ? null : open.values[open.size - 1];
    }

    void skipToEndOf(OpenContainer container) {
        while (!container.closed) {
            nextToken();
        }
    }

    /**
     * Skips the rest of a container's current entry, and shows its opening token again. A deserializer that failed on
     * that entry can then be run on the remaining ones. Returns false if the container has ended.
     */
    boolean resume(OpenContainer container) {
        while (!container.closed && (open != container || token == JsonToken.PROPERTY_NAME)) {
            nextToken();
        }
        if (!container.closed) {
            token = container.isObject ? JsonToken.START_OBJECT : JsonToken.START_ARRAY;
        }
        return !container.closed;
    }

    @Override
    public @Nullable JsonToken nextToken() {
        builder.throwIfStopped();
        try {
            JsonToken next = delegate.nextToken();
            token = next == JsonToken.END_OBJECT ? atEndOfObject() : next;
            if (token != null || open.parent != null) {
                record(token);
            }
            return token;
        } catch (RuntimeException wrong) {
            throw unreadable(wrong);
        }
    }

    /** The source has left an object by the time that its defaults are read, so the bean is kept for them. */
    @Override
    public void assignCurrentValue(@Nullable Object value) {
        open.bean = value;
        delegate.assignCurrentValue(value);
    }

    /** The mapper gets the record's own text, so that it is in memory once. */
    @Override
    public @Nullable String getString() {
        return token == JsonToken.VALUE_STRING ? text : delegate.getString();
    }

    @Override
    public @Nullable String getValueAsString() {
        return token == JsonToken.VALUE_STRING ? text : delegate.getValueAsString();
    }

    /** A decimal has been parsed for the record already. */
    @Override
    public BigDecimal getDecimalValue() {
        return token == JsonToken.VALUE_NUMBER_FLOAT
                        && scalar() instanceof BigDecimal decimal
                        && !(decimal instanceof WrittenDecimal)
                ? decimal
                : delegate.getDecimalValue();
    }

    private RuntimeException unreadable(RuntimeException wrong) {
        if (wrong instanceof LimitReached limit) {
            return builder.stop(Complaint.past(limit, "limit"), open.trail());
        }
        return builder.stop(wrong instanceof UnreadableValue ? wrong : Malformed.because(wrong));
    }

    /** Goes on with the object's defaults, if it lacks any members that have one. */
    private @Nullable JsonToken atEndOfObject() {
        if (open == defaulted) {
            delegate = source;
            defaulted = null;
        }
        Members defaults = open.defaults == null ? null : open.defaults.get();
        open.defaults = null;
        if (defaults == null) {
            return JsonToken.END_OBJECT;
        }
        open.firstDefault = open.size;
        defaulted = open;
        delegate = DataParser.inPlaceOf(source, defaults);
        delegate.assignCurrentValue(open.bean);
        return delegate.nextToken();
    }

    private void record(@Nullable JsonToken next) {
        if (next == null) {
            throw Malformed.at(delegate.currentLocation());
        }
        if (next == JsonToken.PROPERTY_NAME) {
            builder.add(open, delegate.currentName());
            if (open.repeatsKey()) {
                if (fromClient) {
                    throw builder.repeatedKey(open.trail());
                }
                open.values[open.placeOf(delegate.currentName(), 0)] = Values.ABSENT;
            }
        } else if (next.isStructEnd()) {
            leave();
        } else {
            int place = open.isObject ? open.size - 1 : builder.add(open, "");
            if (next.isStructStart()) {
                enter(next == JsonToken.START_OBJECT);
            } else {
                open.values[place] = scalarOf(next);
            }
        }
    }

    private void enter(boolean object) {
        if (++depth > builder.limits.depth()) {
            throw UnreadableValue.body(Complaint.past(LimitReached.nesting(builder.limits.depth()), "limit"));
        }
        OpenContainer parent = open;
        open = builder.open(parent, object);
        if (object && parent.watchesFirstObject && parent.size == 1) {
            parent.firstObject = open;
            open.defaults = parent.defaults;
            open.subtypes = parent.subtypes;
            open.watched = true;
        }
        if (builder.untyped) {
            builder.allocate(
                    builder.untypedWrapperBytes + (object ? MemoryEstimate.HASH_MAP : MemoryEstimate.ARRAY_LIST));
            open.boundEntryBytes = object ? MemoryEstimate.HASH_ENTRY : MemoryEstimate.LIST_ENTRY;
        }
    }

    private void leave() {
        OpenContainer ended = open;
        open = Objects.requireNonNull(ended.parent);
        depth--;
        ended.closed = true;
        if (!ended.watched) {
            open.values[open.size - 1] = builder.close(ended, open::trail);
        }
    }

    private @Nullable Object scalarOf(JsonToken scalar) {
        return switch (scalar) {
            case VALUE_STRING -> recordText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> builder.scalar(number(scalar == JsonToken.VALUE_NUMBER_INT));
            case VALUE_TRUE -> true;
            case VALUE_FALSE -> false;
            case VALUE_NULL -> null;
            case VALUE_EMBEDDED_OBJECT -> builder.embedded(delegate.getEmbeddedObject());
            default -> throw Malformed.at(delegate.currentTokenLocation());
        };
    }

    private String recordText() {
        if (builder.memory.counts()) {
            builder.expectText(delegate.getStringLength());
        }
        text = (String) builder.scalar(delegate.getString());
        return text;
    }

    private Number number(boolean whole) {
        if (delegate instanceof DataParser data) {
            return data.getNumberValueExact();
        }
        int digits = builder.limits.digits();
        // Converting takes more than linear time, so the length is looked at first.
        if (delegate.getStringLength() - NUMBER_SIGNS > digits) {
            throw LimitReached.digits(digits);
        }
        Number number = whole || delegate.isNaN() || builder.binary ? delegate.getNumberValue() : decimal();
        if (number instanceof BigInteger || number instanceof BigDecimal) {
            builder.limits.numbers().exact(number);
        }
        return number;
    }

    /** It is read from the text, since asking a parser for a BigDecimal changes what it gives the mapper after. */
    private BigDecimal decimal() {
        try {
            return WrittenDecimal.parse(
                    delegate.getStringCharacters(), delegate.getStringOffset(), delegate.getStringLength());
        } catch (NumberFormatException otherNotation) {
            try {
                return delegate.getDecimalValue();
            } catch (JacksonException | NumberFormatException hugeExponent) {
                throw LimitReached.digits(builder.limits.digits());
            }
        }
    }
}
