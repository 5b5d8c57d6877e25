package dev.portcullis.internal.jackson;

import com.fasterxml.jackson.annotation.JacksonInject;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ObjectLayout.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.impl.NullsConstantProvider;
import tools.jackson.databind.deser.impl.NullsFailProvider;
import tools.jackson.databind.deser.impl.SetterlessProperty;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * Stands for a bean's property, and reports each value that Jackson reads for it. That is how we learn which property
 * a key fills, whatever its alias, case or prefix.
 *
 * <p>Jackson reads a constructor's argument through final methods, which go to the property's deserializer and null
 * provider. So the property that this one delegates to has a {@link Hook} in the place of both.
 */
final class WatchedProperty extends SettableBeanProperty.Delegating implements ReadStep.Target {
    /** What the hook reads for a value that is not to be set. */
    private static final Object UNSET = new Object();

    private final SettableBeanProperty original;
    private final Declaration declaration;

    /** What stays the same however Jackson renames a property or fits it to its place. */
    private record Declaration(String name, boolean unwrapped) {}

    /** What a layout says of this property. */
    private record Description(
            ObjectLayout layout, @Nullable Property property) {}

    /** The one that was last asked for. Threads may race on it without harm. */
    private @Nullable Description description;

    private WatchedProperty(SettableBeanProperty delegate, SettableBeanProperty original, Declaration declaration) {
        super(delegate);
        this.original = original;
        this.declaration = declaration;
    }

    static WatchedProperty of(SettableBeanProperty original, boolean unwrapped) {
        return of(original, original, new Declaration(original.getName(), unwrapped));
    }

    /** Whether it is marked {@code @JsonUnwrapped}. */
    boolean isUnwrapped() {
        return declaration.unwrapped;
    }

    /** This property in the layout of the class that declares it. */
    @Nullable
    Property in(ObjectLayout layout) {
        Description known = description;
        if (known == null || known.layout != layout) {
            known = new Description(layout, layout.declared(List.of(), declaration.name));
            description = known;
        }
        return known.property;
    }

    /** {@code base} is the original with what Jackson has noted on it since, such as its index. */
    private static WatchedProperty of(
            SettableBeanProperty base, SettableBeanProperty original, Declaration declaration) {
        if (!original.hasValueDeserializer()) {
            return new WatchedProperty(base, original, declaration);
        }
        Hook hook = new Hook(original.getValueDeserializer());
        // When it merges, Jackson looks for this very provider to keep the old value.
        boolean keepsOld = original.getMetadata().getMergeInfo() != null && skipsNulls(original);
        hook.owner = new WatchedProperty(
                base.withValueDeserializer(hook).withNullProvider(keepsOld ? original.getNullValueProvider() : hook),
                original,
                declaration);
        return hook.owner;
    }

    private static boolean skipsNulls(SettableBeanProperty property) {
        return NullsConstantProvider.isSkipper(property.getNullValueProvider());
    }

    /** A property's name before any prefix or suffix of an unwrapped object. Jackson may have wrapped it in turn. */
    static String declaredName(BeanProperty property) {
        if (property instanceof WatchedProperty watched) {
            return watched.declaration.name;
        }
        if (property instanceof SettableBeanProperty.Delegating wrapper) {
            return declaredName(wrapper.getDelegate());
        }
        return property instanceof SettableBeanProperty settable && settable.getValueDeserializer() instanceof Hook hook
                ? hook.owner.declaration.name
                : property.getName();
    }

    @Override
    protected SettableBeanProperty withDelegate(SettableBeanProperty other) {
        return of(other, original, declaration);
    }

    @Override
    public SettableBeanProperty withValueDeserializer(ValueDeserializer<?> deserializer) {
        SettableBeanProperty changed = original.withValueDeserializer(deserializer);
        return changed == original ? this : of(delegate, changed, declaration);
    }

    @Override
    public SettableBeanProperty withNullProvider(NullValueProvider nulls) {
        return of(delegate, original.withNullProvider(nulls), declaration);
    }

    @Override
    public SettableBeanProperty withName(PropertyName name) {
        return of(delegate.withName(name), original.withName(name), declaration);
    }

    @Override
    public @Nullable ValueDeserializer<Object> getValueDeserializer() {
        return original.getValueDeserializer();
    }

    @Override
    public NullValueProvider getNullValueProvider() {
        return original.getNullValueProvider();
    }

    @Override
    public PropertyMetadata getMetadata() {
        return original.getMetadata();
    }

    @Override
    public JacksonInject.@Nullable Value getInjectionDefinition() {
        return original.getInjectionDefinition();
    }

    @Override
    public void fixAccess(DeserializationConfig config) {
        original.fixAccess(config);
    }

    @Override
    public void markAsIgnorable() {
        delegate.markAsIgnorable();
    }

    @Override
    public boolean isIgnorable() {
        return delegate.isIgnorable();
    }

    @Override
    public JavaType type() {
        return getType();
    }

    @Override
    public @Nullable Object proceed(JsonParser parser, ReadStep step) {
        return step.existing() == null
                ? original.deserialize(parser, step.context())
                : original.deserializeWith(parser, step.context(), step.existing());
    }

    @Override
    public void deserializeAndSet(JsonParser parser, DeserializationContext context, Object bean) {
        if (!(WatchedContext.currentWatch(context) instanceof ObjectWatch object)) {
            original.deserializeAndSet(parser, context, bean);
        } else if (original instanceof SetterlessProperty) {
            // It fills the collection that its getter gives.
            Object existing = object.isSurvey() ? null : getMember().getValue(bean);
            object.readProperty(this, parser, new ReadStep(this, context, null, existing));
        } else {
            readAndSet(object, parser, context, bean);
        }
    }

    @Override
    public Object deserializeSetAndReturn(JsonParser parser, DeserializationContext context, Object builder) {
        return WatchedContext.currentWatch(context) instanceof ObjectWatch object
                ? readAndSet(object, parser, context, builder)
                : original.deserializeSetAndReturn(parser, context, builder);
    }

    private Object readAndSet(ObjectWatch object, JsonParser parser, DeserializationContext context, Object bean) {
        Object value = object.readProperty(this, parser, new ReadStep(this, context, null, null));
        return value == ValueWatch.NOT_BOUND || (value == null && skipsNulls(original))
                ? bean
                : setAndReturn(context, bean, value);
    }

    @Override
    public void set(DeserializationContext context, Object bean, @Nullable Object value) {
        Object unused = setAndReturn(context, bean, value);
    }

    @Override
    public Object setAndReturn(DeserializationContext context, Object bean, @Nullable Object value) {
        if (!(WatchedContext.currentWatch(context) instanceof ObjectWatch object)) {
            return original.setAndReturn(context, bean, value);
        }
        try {
            return value == UNSET || object.isSurvey() ? bean : original.setAndReturn(context, bean, value);
        } catch (RuntimeException refused) {
            object.setterRefused(this, value, refused);
            return bean;
        }
    }

    /** What a constructor gets for a value that was not read for it. */
    @Nullable
    Object placeholder() {
        return Values.zero(getType().getRawClass());
    }

    private static final class Hook extends ForwardingDeserializer {
        /** It is set at once, but can only be made when the hook exists. */
        @SuppressWarnings("NullAway.Init")
        private WatchedProperty owner;

        Hook(ValueDeserializer<?> original) {
            super(original);
        }

        @Override
        ValueDeserializer<Object> around(ValueDeserializer<?> other) {
            return ((WatchedProperty) owner.withValueDeserializer(other)).delegate.getValueDeserializer();
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context) {
            return noteIfNull(read(parser, context, null), context);
        }

        @Override
        public @Nullable Object deserialize(JsonParser parser, DeserializationContext context, Object existing) {
            Object value = read(parser, context, existing);
            return owner.delegate.getNullValueProvider() == this ? noteIfNull(value, context) : value;
        }

        @Override
        public @Nullable Object deserializeWithType(
                JsonParser parser, DeserializationContext context, TypeDeserializer typing) {
            return read(parser, context, null);
        }

        /** Jackson asks the null provider for a null in the body, but also right after a deserializer has given null. */
        private @Nullable Object noteIfNull(@Nullable Object value, DeserializationContext context) {
            if (value == null && WatchedContext.currentWatch(context) instanceof ObjectWatch object) {
                object.gaveNull = owner;
            }
            return value;
        }

        @Override
        public @Nullable Object getNullValue(DeserializationContext context) {
            if (WatchedContext.currentWatch(context) instanceof ObjectWatch object) {
                if (object.gaveNull == owner) {
                    object.gaveNull = null;
                    return null;
                }
                JsonParser parser = object.parserOnNull();
                if (parser != null) {
                    return read(parser, context, null);
                }
            }
            return owner.getNullValueProvider().getNullValue(context);
        }

        private @Nullable Object read(JsonParser parser, DeserializationContext context, @Nullable Object existing) {
            ReadStep step = new ReadStep(owner, context, null, existing);
            if (!(WatchedContext.currentWatch(context) instanceof ObjectWatch object)) {
                return step.run(parser);
            }
            if (owner.isIgnorable() && owner.getDeclaringClass().isRecord()) {
                // Beside an unwrapped component, Jackson reads an ignored one and then fails to set it.
                parser.skipChildren();
                return UNSET;
            }
            Object value = object.readProperty(owner, parser, step);
            if (value != ValueWatch.NOT_BOUND) {
                return value;
            }
            if (!object.isBinding() || !object.layout.reading().sequential()) {
                return owner.placeholder();
            }
            // The rules dropped it.
            return owner.isCreatorProperty() ? absentArgument(context) : UNSET;
        }

        /** What Jackson gives a creator for a property that is left out. */
        private @Nullable Object absentArgument(DeserializationContext context) {
            if (owner.getType().isPrimitive()) {
                return owner.placeholder();
            }
            NullValueProvider nulls = owner.getNullValueProvider();
            Object absent = nulls instanceof NullsFailProvider ? null : nulls.getAbsentValue(context);
            return absent != null ? absent : getAbsentValue(context);
        }
    }
}
