package dev.portcullis.spring.internal.web;

import dev.portcullis.spring.internal.method.Envelopes;
import dev.portcullis.spring.internal.method.Input;
import org.jspecify.annotations.Nullable;

/** An argument that the web framework resolved by itself, such as a principal or a body of plain text. */
public final class ObjectArgument extends Argument {

    private final @Nullable Object resolved;
    private @Nullable Object normalized;

    public ObjectArgument(Input input, @Nullable Object resolved) {
        super(input, input.source());
        this.resolved = resolved;
    }

    @Override
    @Nullable
    Object subject() {
        return Envelopes.content(input(), resolved);
    }

    @Override
    boolean accept(@Nullable Object value) {
        normalized = value;
        return false;
    }

    /** The value to call the method with, or a placeholder. */
    public @Nullable Object bind() {
        if (!isBound()) {
            return placeholder();
        }
        return Envelopes.withContent(input(), resolved, normalized);
    }
}
