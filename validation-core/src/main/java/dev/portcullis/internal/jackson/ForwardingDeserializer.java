package dev.portcullis.internal.jackson;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.impl.ObjectIdReader;
import tools.jackson.databind.type.LogicalType;
import tools.jackson.databind.util.AccessPattern;
import tools.jackson.databind.util.NameTransformer;

/**
 * Answers all questions about a deserializer as the original does. Jackson's own delegating class can't stand around
 * one that does not tell its type, as most applications' do not.
 */
abstract class ForwardingDeserializer extends ValueDeserializer<Object> {
    final ValueDeserializer<Object> original;

    @SuppressWarnings("unchecked") // It is given only objects that it can merge into.
    ForwardingDeserializer(ValueDeserializer<?> original) {
        this.original = (ValueDeserializer<Object>) original;
    }

    static ValueDeserializer<?> unwrap(ValueDeserializer<?> deserializer) {
        return deserializer instanceof ForwardingDeserializer wrapper ? wrapper.original : deserializer;
    }

    /** The same wrapper around another deserializer. */
    abstract ValueDeserializer<Object> around(ValueDeserializer<?> other);

    private ValueDeserializer<Object> aroundIfOther(ValueDeserializer<?> other) {
        return other == original ? this : around(other);
    }

    @Override
    public ValueDeserializer<?> getDelegatee() {
        return original;
    }

    @Override
    public ValueDeserializer<?> createContextual(DeserializationContext context, @Nullable BeanProperty property) {
        return aroundIfOther(original.createContextual(context, property));
    }

    @Override
    public ValueDeserializer<Object> unwrappingDeserializer(DeserializationContext context, NameTransformer renaming) {
        return aroundIfOther(original.unwrappingDeserializer(context, renaming));
    }

    @Override
    public void resolve(DeserializationContext context) {
        original.resolve(context);
    }

    @Override
    public @Nullable Class<?> handledType() {
        return original.handledType();
    }

    @Override
    public @Nullable LogicalType logicalType() {
        return original.logicalType();
    }

    @Override
    public boolean isCachable() {
        return original.isCachable();
    }

    @Override
    public @Nullable Collection<Object> getKnownPropertyNames() {
        return original.getKnownPropertyNames();
    }

    @Override
    public @Nullable Object getNullValue(DeserializationContext context) {
        return original.getNullValue(context);
    }

    @Override
    public AccessPattern getNullAccessPattern() {
        return original.getNullAccessPattern();
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
        return original.getAbsentValue(context);
    }

    @Override
    public @Nullable Object getEmptyValue(DeserializationContext context) {
        return original.getEmptyValue(context);
    }

    @Override
    public AccessPattern getEmptyAccessPattern() {
        return original.getEmptyAccessPattern();
    }

    @Override
    public @Nullable ObjectIdReader getObjectIdReader(DeserializationContext context) {
        return original.getObjectIdReader(context);
    }

    @Override
    public SettableBeanProperty findBackReference(String name) {
        return original.findBackReference(name);
    }

    @Override
    public @Nullable Boolean supportsUpdate(DeserializationConfig config) {
        return original.supportsUpdate(config);
    }
}
