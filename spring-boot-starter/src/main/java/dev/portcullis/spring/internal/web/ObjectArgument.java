package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.Spaces;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.spring.internal.method.Envelopes;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.Source;
import dev.portcullis.spring.internal.paging.PagedRequest;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An argument that the web framework resolved by itself, such as a principal or a body of plain text. */
public final class ObjectArgument extends Argument {

    private final Supplier<@Nullable Object> resolved;
    private @Nullable ValueMap values;
    private @Nullable Object shown;
    private @Nullable Object normalized;

    public ObjectArgument(Input input, @Nullable Object resolved) {
        super(input, input.source());
        this.resolved = () -> resolved;
    }

    private ObjectArgument(PagedRequest request, Input input) {
        super(input, input.source());
        this.resolved = request::value;
    }

    /** What one of Spring's resolvers gave for a parameter that is no body. */
    public static ObjectArgument ofResolved(Input input, @Nullable Object resolved) {
        ObjectArgument argument = new ObjectArgument(input, resolved);
        Class<?> type = input.parameter().getParameterType();
        if (input.source() != Source.ARGUMENT && type.isInterface() && resolved instanceof Map<?, ?> map) {
            argument.values = new ValueMap(input, ValueMap.cast(map));
        }
        return argument;
    }

    /** A Pageable or Sort whose request parameters have rules too, so that their defaults and transforms change it. */
    public static ObjectArgument ofPaged(Input input, PagedRequest request) {
        return new ObjectArgument(request, input);
    }

    @Override
    @Nullable
    Object subject() {
        shown = values == null ? Envelopes.content(input(), resolved.get()) : values.shown();
        return shown;
    }

    @Override
    boolean accept(@Nullable Object value) {
        normalized = value;
        return false;
    }

    /** The value to call the method with, or a placeholder. */
    @SuppressWarnings("ReferenceEquality") // What the rules leave alone comes back as the same object.
    public @Nullable Object bind() {
        // A body of blank text that is read as null is missing, as an empty one is.
        if (input().required()
                && normalized == null
                && shown instanceof String text
                && Spaces.trim(text).isEmpty()) {
            refuse(input().named() ? TypeComplaints.REQUIRED : TypeComplaints.MISSING_BODY);
        }
        if (!isBound()) {
            return placeholder();
        }
        Object argument = resolved.get();
        if (values != null) {
            return normalized == shown ? argument : values.changedTo(normalized);
        }
        return Envelopes.withContent(
                input(), argument, normalized == shown ? Envelopes.content(input(), argument) : normalized);
    }
}
