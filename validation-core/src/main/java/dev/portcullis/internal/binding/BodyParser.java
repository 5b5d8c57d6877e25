package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.ObjectMapper;

/** Parses bodies in a mapper's format and dialect into {@link Members}, lists and exact scalars, within the limits. */
final class BodyParser {

    private static final Complaint MALFORMED = Complaint.of("json");
    /** Room for a sign, a point and an exponent. */
    private static final int NUMBER_SIGNS = 14;

    private final BodyFormat format;
    private final Limits limits;

    BodyParser(ObjectMapper mapper, Limits limits) {
        this.format = new BodyFormat(mapper);
        this.limits = limits;
    }

    /** What a body holds at its top level. */
    enum Framing {
        ONE_VALUE,
        /** Any number of values, as in NDJSON, which make up one list. */
        VALUES,
        /** The same, where an array stands for its items. */
        VALUES_OR_ARRAYS
    }

    /** The body's value, or ABSENT if it has none. Only a large body has a footprint. Throws {@link Unreadable}. */
    @Nullable
    Object parse(byte[] bytes, @Nullable Charset charset, Framing framing, @Nullable Footprint footprint) {
        if (bytes.length == 0) {
            return Values.ABSENT;
        }
        try (JsonParser parser = format.open(bytes, charset)) {
            JsonToken first = parser.nextToken();
            if (first == null) {
                return Values.ABSENT;
            }
            Reading reading = new Reading(parser, footprint);
            if (framing != Framing.ONE_VALUE) {
                return reading.sequence(first, framing == Framing.VALUES_OR_ARRAYS);
            }
            Object value = reading.value(first, 0);
            if (parser.nextToken() != null) {
                throw malformed(parser.currentTokenLocation());
            }
            return value;
        } catch (Unreadable unreadable) {
            throw unreadable;
        } catch (JacksonException wrong) {
            throw unparsable(bytes, charset, wrong.getLocation());
        } catch (CharacterCodingException | RuntimeException wrong) {
            throw unparsable(bytes, charset, null);
        } catch (StackOverflowError tooDeep) {
            throw tooDeep();
        }
    }

    /** Bytes of another charset look like broken syntax to a parser, but the remedy is a different one. */
    private Unreadable unparsable(byte[] bytes, @Nullable Charset declared, @Nullable TokenStreamLocation where) {
        Charset missed = format.missedCharset(bytes, declared);
        return missed == null
                ? malformed(where)
                : Unreadable.body(MALFORMED.as("charset").with("charset", missed.name()));
    }

    private static Unreadable malformed(@Nullable TokenStreamLocation where) {
        if (where == null || where.getLineNr() < 1) {
            return Unreadable.body(MALFORMED.as("unreadable"));
        }
        return Unreadable.body(
                MALFORMED.as("malformed").with("line", where.getLineNr()).with("column", where.getColumnNr()));
    }

    private Unreadable tooDeep() {
        return Unreadable.body(Complaint.past(LimitReached.nesting(limits.depth()), "limit"));
    }

    /** One pass over one body. The open containers keep their contents on one stack until their sizes are known. */
    private final class Reading {

        private final JsonParser parser;
        private final boolean binary = format.isBinary();
        /** In a large body, equal values share one object; a million tiny ones would outweigh the text many times. */
        private final Object @Nullable [] recent;

        private final @Nullable Footprint footprint;
        private final @Nullable Names[] shapes;
        private @Nullable Object[] stack = new Object[32];
        private int top;

        Reading(JsonParser parser, @Nullable Footprint footprint) {
            this.parser = parser;
            this.footprint = footprint;
            this.recent = footprint == null ? null : new Object[4096];
            this.shapes = new Names[footprint == null ? 16 : 1024];
        }

        @Nullable
        Object value(@Nullable JsonToken token, int depth) {
            if (token == null) {
                throw malformed(parser.currentLocation());
            }
            if (token.isStructStart() && depth >= limits.depth()) {
                throw tooDeep();
            }
            return switch (token) {
                case START_OBJECT -> sharedIfFlat(object(depth));
                case START_ARRAY -> kept(list(depth));
                case VALUE_STRING -> shared(parser.getString());
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> shared(number(token));
                case VALUE_TRUE -> true;
                case VALUE_FALSE -> false;
                case VALUE_NULL -> null;
                case VALUE_EMBEDDED_OBJECT -> parser.getEmbeddedObject();
                default -> throw malformed(parser.currentTokenLocation());
            };
        }

        private Members object(int depth) {
            int start = top;
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                push(name);
                try {
                    push(value(parser.nextToken(), depth + 1));
                } catch (Unreadable unreadable) {
                    throw unreadable.under(name);
                }
            }
            @Nullable Object[] values = new Object[(top - start) / 2];
            for (int i = 0; i < values.length; i++) {
                values[i] = stack[start + 2 * i + 1];
            }
            top = start;
            return new Members(names(start, values.length), values);
        }

        private Names names(int start, int count) {
            int slot = (count == 0 ? 0 : Objects.hashCode(stack[start]) + count) & (shapes.length - 1);
            Names known = shapes[slot];
            boolean same = known != null && known.inOrder().length == count;
            for (int i = 0; known != null && same && i < count; i++) {
                same = known.inOrder()[i].equals(stack[start + 2 * i]);
            }
            if (known != null && same) {
                return known;
            }
            String[] all = new String[count];
            Arrays.setAll(all, i -> String.valueOf(stack[start + 2 * i]));
            Names names = Unreadable.unlessRepeated(Names.ofOneBody(all));
            shapes[slot] = kept(names);
            return names;
        }

        private List<@Nullable Object> list(int depth) {
            int start = top;
            for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
                int index = top - start;
                try {
                    push(value(token, depth + 1));
                } catch (Unreadable unreadable) {
                    throw unreadable.under(index);
                }
            }
            if (top - start < 2) {
                // These take the fewest bytes to write, so a body can have millions of them.
                return top == start ? Collections.emptyList() : Collections.singletonList(stack[--top]);
            }
            List<@Nullable Object> items = new ArrayList<>(top - start);
            for (int i = start; i < top; i++) {
                items.add(stack[i]);
            }
            top = start;
            return items;
        }

        List<@Nullable Object> sequence(JsonToken first, boolean opensArrays) {
            List<@Nullable Object> items = new ArrayList<>();
            for (JsonToken token = first; token != null; token = parser.nextToken()) {
                if (token == JsonToken.START_ARRAY && opensArrays) {
                    for (JsonToken item = parser.nextToken(); item != JsonToken.END_ARRAY; item = parser.nextToken()) {
                        addItem(items, item);
                    }
                } else {
                    addItem(items, token);
                }
            }
            return items;
        }

        private void addItem(List<@Nullable Object> items, @Nullable JsonToken token) {
            try {
                items.add(value(token, 1));
            } catch (Unreadable unreadable) {
                throw unreadable.under(items.size());
            }
        }

        private <T> T kept(T made) {
            if (footprint != null) {
                footprint.addParsed(made);
                if (footprint.isPastLimit()) {
                    throw Unreadable.body(Complaint.past(Footprint.limit(), "limit"));
                }
            }
            return made;
        }

        private void push(@Nullable Object value) {
            if (top == stack.length) {
                stack = Arrays.copyOf(stack, top + top / 2);
            }
            stack[top++] = value;
        }

        /** An object with others inside is left alone: the evaluator tells places apart by the object around them. */
        private Object sharedIfFlat(Members members) {
            if (recent == null) {
                return members;
            }
            for (Object value : members.inOrder()) {
                if (value instanceof Members || value instanceof AbstractList) {
                    return kept(members);
                }
            }
            int slot = (Arrays.hashCode(members.inOrder()) * 31
                            + Arrays.hashCode(members.names().inOrder()))
                    & (recent.length - 1);
            if (!(recent[slot] instanceof Members known
                    && known.names() == members.names()
                    && Arrays.equals(known.inOrder(), members.inOrder()))) {
                recent[slot] = kept(members);
            }
            return recent[slot];
        }

        private Object shared(Object scalar) {
            if (recent == null) {
                return scalar;
            }
            int slot = scalar.hashCode() & (recent.length - 1);
            if (!scalar.equals(recent[slot])) {
                recent[slot] = kept(scalar);
            }
            return recent[slot];
        }

        private Number number(JsonToken token) {
            try {
                boolean whole = token == JsonToken.VALUE_NUMBER_INT;
                // Converting takes more than linear time, so the length is looked at first.
                if (!binary && parser.getStringLength() - NUMBER_SIGNS > limits.digits()) {
                    throw LimitReached.digits(limits.digits());
                }
                if (whole && parser.getNumberType() == JsonParser.NumberType.INT) {
                    return parser.getIntValue();
                }
                Number number = whole || binary || parser.isNaN() ? parser.getNumberValue() : decimal();
                if (number instanceof BigInteger big && big.bitLength() / 4 > limits.digits()) {
                    throw LimitReached.digits(limits.digits());
                }
                if (number instanceof BigInteger || number instanceof BigDecimal) {
                    limits.numbers().exact(number);
                }
                return number;
            } catch (LimitReached limit) {
                throw Unreadable.value(Complaint.past(limit, "limit"));
            }
        }

        private BigDecimal decimal() {
            try {
                return parser.getDecimalValue();
            } catch (JacksonException | NumberFormatException hugeExponent) {
                throw LimitReached.digits(limits.digits());
            }
        }
    }
}
