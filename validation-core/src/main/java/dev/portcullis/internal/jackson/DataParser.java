package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.Version;
import tools.jackson.core.base.ParserMinimalBase;
import tools.jackson.core.util.ByteArrayBuilder;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.node.NullNode;

/** Feeds maps and lists to a mapper as tokens, without a copy. */
final class DataParser extends ParserMinimalBase {
    private final DataContext root;
    private final boolean exact;

    /** What a deserializer finds around the data. */
    private TokenStreamContext surroundings;

    private DataContext level;
    private boolean awaitingValue;
    private @Nullable Object value;

    /** With {@code exact}, a decimal that no double can hold stays a BigDecimal where any number will do. */
    DataParser(ObjectReadContext context, @Nullable Object data, boolean exact) {
        super(context);
        this.root = DataContext.around(data);
        this.surroundings = root;
        this.level = root;
        this.exact = exact;
    }

    /** A parser on the first token of a value that replaces the one which {@code other} has just passed. */
    static DataParser inPlaceOf(JsonParser other, @Nullable Object data) {
        DataParser parser = new DataParser(other.objectReadContext(), data, false);
        parser.surroundings = other.streamReadContext();
        parser.nextToken();
        return parser;
    }

    /** A fresh context of a mapper. Each of its parsers has one. */
    static DeserializationContext contextOf(ObjectMapper mapper) {
        try (JsonParser parser = mapper.treeAsTokens(NullNode.getInstance())) {
            return (DeserializationContext) parser.objectReadContext();
        }
    }

    @Override
    public @Nullable JsonToken nextToken() {
        _currToken = advance();
        return _currToken;
    }

    private @Nullable JsonToken advance() {
        DataContext current = level;
        if (awaitingValue) {
            awaitingValue = false;
            return begin(current.value());
        }
        if (current.advance()) {
            awaitingValue = current.inObject();
            return awaitingValue ? JsonToken.PROPERTY_NAME : begin(current.value());
        }
        if (current == root) {
            return null;
        }
        level = current.getParent() == surroundings ? root : (DataContext) Objects.requireNonNull(current.getParent());
        return current.inObject() ? JsonToken.END_OBJECT : JsonToken.END_ARRAY;
    }

    private JsonToken begin(@Nullable Object next) {
        value = next;
        if (next instanceof String) {
            return JsonToken.VALUE_STRING;
        }
        if (next instanceof Number) {
            boolean fraction = next instanceof BigDecimal || next instanceof Double || next instanceof Float;
            return fraction ? JsonToken.VALUE_NUMBER_FLOAT : JsonToken.VALUE_NUMBER_INT;
        }
        if (next instanceof Boolean flag) {
            return flag ? JsonToken.VALUE_TRUE : JsonToken.VALUE_FALSE;
        }
        if (next == null) {
            return JsonToken.VALUE_NULL;
        }
        if (next instanceof Rejected rejected) {
            return begin(rejected.original());
        }
        if (next instanceof Converted converted) {
            return begin(converted.sent());
        }
        if (next instanceof Interpreted interpreted) {
            return begin(interpreted.sent());
        }
        Kind kind = Kind.of(next);
        if (kind == Kind.MAP && !Containers.isObject(next)) {
            level = DataContext.ofMap(streamReadContext(), next);
            return JsonToken.START_OBJECT;
        }
        if (kind == Kind.LIST) {
            level = DataContext.ofList(streamReadContext(), next);
            return JsonToken.START_ARRAY;
        }
        Object unwrapped = Values.unwrap(next);
        if (unwrapped != next) {
            return begin(unwrapped == Values.ABSENT ? null : unwrapped);
        }
        return kind == Kind.TEXT ? JsonToken.VALUE_STRING : JsonToken.VALUE_EMBEDDED_OBJECT;
    }

    @Override
    public @Nullable String currentName() {
        boolean opened = _currToken == JsonToken.START_OBJECT || _currToken == JsonToken.START_ARRAY;
        TokenStreamContext parent = level.getParent();
        return (opened && parent != null ? parent : streamReadContext()).currentName();
    }

    @Override
    public @Nullable String getString() {
        if (_currToken == JsonToken.VALUE_STRING) {
            return Values.text(value);
        }
        if (_currToken == JsonToken.PROPERTY_NAME) {
            return level.currentName();
        }
        if (_currToken == null) {
            return null;
        }
        return _currToken.isNumeric() ? WrittenDecimal.textOf(getNumberValueExact()) : _currToken.asString();
    }

    @Override
    public char[] getStringCharacters() {
        return Objects.requireNonNullElse(getString(), "").toCharArray();
    }

    @Override
    public int getStringLength() {
        return Objects.requireNonNullElse(getString(), "").length();
    }

    @Override
    public int getStringOffset() {
        return 0;
    }

    @Override
    public boolean hasStringCharacters() {
        return false;
    }

    @Override
    public @Nullable NumberType getNumberType() {
        if (_currToken == JsonToken.VALUE_NUMBER_FLOAT) {
            return getNumberValue() instanceof BigDecimal ? NumberType.BIG_DECIMAL : NumberType.DOUBLE;
        }
        if (_currToken != JsonToken.VALUE_NUMBER_INT) {
            return null;
        }
        return value instanceof BigInteger
                ? NumberType.BIG_INTEGER
                : value instanceof Long ? NumberType.LONG : NumberType.INT;
    }

    @Override
    public NumberTypeFP getNumberTypeFP() {
        return getNumberType() == NumberType.BIG_DECIMAL ? NumberTypeFP.BIG_DECIMAL : NumberTypeFP.UNKNOWN;
    }

    /** A decimal is a Double, as it is when Jackson reads text. */
    @Override
    public Number getNumberValue() {
        Number number = getNumberValueExact();
        return number instanceof BigDecimal decimal && isDouble(decimal) ? (Number) getDoubleValue() : number;
    }

    private boolean isDouble(BigDecimal decimal) {
        return !exact || Numbers.fitsDouble(decimal);
    }

    @Override
    public Number getNumberValueExact() {
        if (value instanceof Number number && _currToken != null && _currToken.isNumeric()) {
            return number;
        }
        throw _constructNotNumericType(_currToken, 0);
    }

    @Override
    public Object getNumberValueDeferred() {
        // Jackson reads a buffered number's text as whatever type it is bound to later.
        Number number = getNumberValueExact();
        return number instanceof BigDecimal decimal && isDouble(decimal) ? WrittenDecimal.textOf(decimal) : number;
    }

    @Override
    public int getIntValue() {
        long number = getLongValue();
        if (number != (int) number) {
            _reportOverflowInt();
        }
        return (int) number;
    }

    @Override
    public long getLongValue() {
        Number number = getNumberValueExact();
        if (!Numbers.isSmall(number) && getBigIntegerValue().bitLength() >= Long.SIZE) {
            _reportOverflowLong();
        }
        return number.longValue();
    }

    @Override
    public BigInteger getBigIntegerValue() {
        return getDecimalValue().toBigInteger();
    }

    @Override
    public BigDecimal getDecimalValue() {
        Number number = getNumberValueExact();
        if (isNaN()) {
            throw _constructNotNumericType(_currToken, 0);
        }
        return number.getClass() == BigDecimal.class ? (BigDecimal) number : new BigDecimal(number.toString());
    }

    @Override
    public float getFloatValue() {
        return getNumberValueExact().floatValue();
    }

    @Override
    public double getDoubleValue() {
        return getNumberValueExact().doubleValue();
    }

    @Override
    public boolean isNaN() {
        return (value instanceof Double || value instanceof Float) && !Double.isFinite(((Number) value).doubleValue());
    }

    @Override
    public @Nullable Object getEmbeddedObject() {
        return _currToken == JsonToken.VALUE_EMBEDDED_OBJECT ? value : null;
    }

    @Override
    public byte[] getBinaryValue(Base64Variant variant) {
        if (getEmbeddedObject() instanceof byte[] bytes) {
            return bytes;
        }
        if (_currToken != JsonToken.VALUE_STRING) {
            return _reportError("Binary data must be Base64 text");
        }
        try (ByteArrayBuilder bytes = new ByteArrayBuilder()) {
            _decodeBase64(getString(), bytes, variant);
            return bytes.toByteArray();
        }
    }

    @Override
    public TokenStreamContext streamReadContext() {
        return level == root ? surroundings : level;
    }

    @Override
    public @Nullable Object currentValue() {
        return streamReadContext().currentValue();
    }

    @Override
    public void assignCurrentValue(@Nullable Object bound) {
        streamReadContext().assignCurrentValue(bound);
    }

    @Override
    public TokenStreamLocation currentTokenLocation() {
        return TokenStreamLocation.NA;
    }

    @Override
    public TokenStreamLocation currentLocation() {
        return TokenStreamLocation.NA;
    }

    @Override
    public @Nullable Object streamReadInputSource() {
        return null;
    }

    @Override
    public Version version() {
        return Version.unknownVersion();
    }

    @Override
    protected void _closeInput() {}

    @Override
    protected void _releaseBuffers() {}

    @Override
    protected void _handleEOF() {}
}
