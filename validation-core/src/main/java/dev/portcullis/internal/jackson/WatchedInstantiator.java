package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;

/** Runs a class's constructors, unless the object is not to be made: a value for it was wrong, or this is a survey. */
@SuppressWarnings("serial") // The mapper is never serialized.
final class WatchedInstantiator extends ValueInstantiator.Delegating {
    /** In a survey, this stands for a bean whose setters are never called. */
    private static final Object NO_BEAN = new Object();

    private final boolean needsBean;
    private final boolean readsOnAfterCreation;

    /**
     * Creates the instantiator.
     *
     * @param needsBean whether Jackson reaches into a new bean by other ways than its properties' setters
     * @param readsOnAfterCreation whether it reads some properties only once it has called the creator
     */
    WatchedInstantiator(ValueInstantiator original, boolean needsBean, boolean readsOnAfterCreation) {
        super(original);
        this.needsBean = needsBean;
        this.readsOnAfterCreation = readsOnAfterCreation;
    }

    @Override
    public boolean canCreateFromBigInteger() {
        return delegate().canCreateFromBigInteger();
    }

    @Override
    public boolean canCreateFromBigDecimal() {
        return delegate().canCreateFromBigDecimal();
    }

    @Override
    public @Nullable Object createUsingDefaultOrWithoutArguments(DeserializationContext context) {
        return delegate().createUsingDefaultOrWithoutArguments(context);
    }

    @Override
    public Object createUsingDefault(DeserializationContext context) {
        boolean skipped =
                !needsBean && WatchedContext.currentWatch(context) instanceof ObjectWatch object && object.isSurvey();
        return skipped ? NO_BEAN : super.createUsingDefault(context);
    }

    @Override
    public @Nullable Object createFromObjectWith(
            DeserializationContext context, SettableBeanProperty[] parameters, PropertyValueBuffer arguments) {
        if (WatchedContext.currentWatch(context) instanceof ObjectWatch object) {
            if (!object.isBinding() && !readsOnAfterCreation) {
                return null;
            }
            for (SettableBeanProperty parameter : parameters) {
                if (object.hasUnclaimedKeys() && arguments.hasParameter(parameter)) {
                    object.assigned(parameter, arguments.getParameter(context, parameter));
                } else if (!arguments.hasParameter(parameter) && object.omits(parameter)) {
                    arguments.assignParameter(
                            parameter, Values.zero(parameter.getType().getRawClass()));
                }
            }
        }
        return super.createFromObjectWith(context, parameters, arguments);
    }

    @Override
    public @Nullable Object createUsingDelegate(DeserializationContext context, @Nullable Object value) {
        return wraps(context, value) ? super.createUsingDelegate(context, value) : null;
    }

    @Override
    public @Nullable Object createUsingArrayDelegate(DeserializationContext context, @Nullable Object value) {
        return wraps(context, value) ? super.createUsingArrayDelegate(context, value) : null;
    }

    @Override
    public @Nullable Object createFromString(DeserializationContext context, String value) {
        return wraps(context, value) ? super.createFromString(context, value) : null;
    }

    @Override
    public @Nullable Object createFromInt(DeserializationContext context, int value) {
        return wraps(context, value) ? super.createFromInt(context, value) : null;
    }

    @Override
    public @Nullable Object createFromLong(DeserializationContext context, long value) {
        return wraps(context, value) ? super.createFromLong(context, value) : null;
    }

    @Override
    public @Nullable Object createFromBigInteger(DeserializationContext context, BigInteger value) {
        return wraps(context, value) ? super.createFromBigInteger(context, value) : null;
    }

    @Override
    public @Nullable Object createFromDouble(DeserializationContext context, double value) {
        return wraps(context, value) ? super.createFromDouble(context, value) : null;
    }

    @Override
    public @Nullable Object createFromBigDecimal(DeserializationContext context, BigDecimal value) {
        return wraps(context, value) ? super.createFromBigDecimal(context, value) : null;
    }

    @Override
    public @Nullable Object createFromBoolean(DeserializationContext context, boolean value) {
        return wraps(context, value) ? super.createFromBoolean(context, value) : null;
    }

    private static boolean wraps(DeserializationContext context, @Nullable Object value) {
        ValueWatch current = WatchedContext.currentWatch(context);
        return current == null || current.mayWrap(value);
    }
}
