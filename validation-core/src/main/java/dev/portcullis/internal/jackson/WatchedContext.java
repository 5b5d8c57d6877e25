package dev.portcullis.internal.jackson;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.FormatSchema;
import tools.jackson.core.JsonParser;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.InjectableValues;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.DeserializationContexts;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.deser.DeserializerCache;
import tools.jackson.databind.deser.DeserializerFactory;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.util.TokenBuffer;

/** The context of a {@link WatchedMapper}. It wraps each deserializer that Jackson looks up, and knows the running watch. */
@SuppressWarnings("unchecked") // The readTree that it inherits.
final class WatchedContext extends DeserializationContextExt {
    private final Factory factory;

    /** Null unless a body is being watched with this context. */
    @Nullable
    BodyWatch body;

    /** The deserializer that is being fitted to its property, and that may look up others meanwhile. */
    private @Nullable ValueDeserializer<?> fitting;

    private @Nullable BeanProperty fittingTo;

    private WatchedContext(
            Factory factory,
            TokenStreamFactory streams,
            DeserializerFactory deserializers,
            DeserializerCache cache,
            DeserializationConfig config,
            @Nullable FormatSchema schema,
            @Nullable InjectableValues injectables) {
        super(streams, deserializers, cache, config, schema, injectables);
        this.factory = factory;
    }

    /** The watch on the innermost value that is being read, or null if there is none. */
    static @Nullable ValueWatch currentWatch(DeserializationContext context) {
        return context instanceof WatchedContext watched && watched.body != null ? watched.body.current : null;
    }

    /** A context with the same settings, which has seen no object ids. */
    WatchedContext fresh() {
        return factory.createContext(_config, _schema, _injectableValues);
    }

    @Override
    public DeserializationContextExt assignParser(JsonParser parser) {
        super.assignParser(parser);
        ConverterCall call = ConverterCall.current();
        if (call != null) {
            call.opened(this, parser);
        }
        return this;
    }

    @Override
    public @Nullable Object readRootValue(
            JsonParser parser, JavaType type, ValueDeserializer<Object> deserializer, @Nullable Object existing) {
        ConverterCall call = ConverterCall.current();
        return call == null || !call.isWaitingFor(type)
                ? super.readRootValue(parser, type, deserializer, existing)
                : call.read(this, parser, type, deserializer, existing);
    }

    @Override
    public TokenBuffer bufferForInputBuffering(JsonParser parser) {
        return body != null && body.builder.memory.counts()
                ? new EstimatedBuffer(parser, this, body.builder)
                : super.bufferForInputBuffering(parser);
    }

    /** Has a deserializer read the root value, inside the object that a mapper with root names expects around it. */
    @Nullable
    Object readInsideRootName(JsonParser parser, JavaType type, ValueDeserializer<Object> deserializer) {
        return super.readRootValue(parser, type, deserializer, null);
    }

    @Override
    public ValueDeserializer<?> handlePrimaryContextualization(
            ValueDeserializer<?> deserializer, BeanProperty property, JavaType type) {
        return whileFitting(
                deserializer, property, () -> super.handlePrimaryContextualization(deserializer, property, type));
    }

    @Override
    public @Nullable ValueDeserializer<?> handleSecondaryContextualization(
            @Nullable ValueDeserializer<?> found, @Nullable BeanProperty property, JavaType type) {
        if (found == null) {
            return null;
        }
        ValueDeserializer<?> deserializer =
                found instanceof WatchedDeserializer ? ForwardingDeserializer.unwrap(found) : found;
        // A deserializer that hands the same value on, or that is the application's, gets what it expects.
        boolean handedOn = fitting != null
                && fittingTo == property
                && !(fitting instanceof ReferenceTypeDeserializer)
                && (fitting.getDelegatee() != null || !MapperLayouts.isStandard(fitting));
        ValueDeserializer<?> fitted = whileFitting(
                deserializer, property, () -> super.handleSecondaryContextualization(deserializer, property, type));
        if (StringItemDeserializer.standsFor(fitted, fitting)) {
            fitted = StringItemDeserializer.INSTANCE;
        }
        return handedOn ? fitted : new WatchedDeserializer(fitted, type, property);
    }

    private ValueDeserializer<?> whileFitting(
            ValueDeserializer<?> deserializer, @Nullable BeanProperty property, Supplier<ValueDeserializer<?>> fit) {
        ValueDeserializer<?> outer = fitting;
        BeanProperty outerProperty = fittingTo;
        fitting = deserializer;
        fittingTo = property;
        try {
            return fit.get();
        } finally {
            fitting = outer;
            fittingTo = outerProperty;
        }
    }

    @Override
    public boolean handleUnknownProperty(
            JsonParser parser, ValueDeserializer<?> deserializer, Object bean, String key) {
        if (!(currentWatch(this) instanceof ObjectWatch object)) {
            return super.handleUnknownProperty(parser, deserializer, bean, key);
        }
        try {
            if (!object.isSurvey() && !object.edits.member(key).isDropped()) {
                return super.handleUnknownProperty(parser, deserializer, bean, key);
            }
        } catch (UnrecognizedPropertyException unknown) {
            object.refuseKey(key);
        }
        parser.skipChildren();
        return true;
    }

    /** Makes the contexts of one mapper. */
    @SuppressWarnings("serial") // The mapper is never serialized.
    static final class Factory extends DeserializationContexts {
        private final TokenStreamFactory streams;

        /** Deserializers go by the constraints of {@code streams}, whatever the mapper parses with. */
        Factory(TokenStreamFactory streams) {
            this.streams = streams;
        }

        private Factory(TokenStreamFactory streams, DeserializerFactory deserializers, DeserializerCache cache) {
            super(streams, deserializers, cache);
            this.streams = streams;
        }

        @Override
        protected DeserializationContexts forMapper(
                Object mapper, TokenStreamFactory parsers, DeserializerFactory deserializers, DeserializerCache cache) {
            return new Factory(streams, deserializers, cache);
        }

        @Override
        public WatchedContext createContext(
                DeserializationConfig config, @Nullable FormatSchema schema, @Nullable InjectableValues injectables) {
            return new WatchedContext(this, streams, _deserializerFactory, _cache, config, schema, injectables);
        }
    }
}
