package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.binding.Body;
import dev.portcullis.internal.binding.Checked;
import dev.portcullis.spring.internal.method.Envelopes;
import dev.portcullis.spring.internal.method.Input;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A request body or part, parsed once and bound from its normalized form. */
public final class BodyArgument extends Argument {

    private @Nullable Body body;
    private @Nullable Object envelope;
    private @Nullable Object value;
    private UnaryOperator<Object> afterRead = UnaryOperator.identity();

    public BodyArgument(Input input) {
        super(input, input.source());
    }

    /** Takes the parsed body. {@code advice} is what the application does to each body once it is bound. */
    public void receive(Body parsed, UnaryOperator<Object> advice) {
        body = parsed;
        afterRead = advice;
        value = advised(parsed.value());
    }

    /** Takes a body that has no rules, or that the application supplied itself, as it is. */
    public void receiveUnchecked(@Nullable Object bound) {
        value = Envelopes.content(input(), bound);
    }

    /** Takes the HttpEntity, without a body, that the method wants the body in. */
    public void sendIn(Object entity) {
        envelope = entity;
    }

    private @Nullable Object advised(@Nullable Object bound) {
        return bound == null ? null : afterRead.apply(bound);
    }

    @Override
    @Nullable
    Object subject() {
        return body == null ? value : body.data();
    }

    @Override
    public boolean isBound() {
        return super.isBound() && (body == null || body.isBound());
    }

    /** The bound body, outside any envelope. */
    @Nullable
    Object content() {
        return value;
    }

    /** The value to call the method with, or a placeholder. */
    public @Nullable Object bind() {
        Object argument = Envelopes.withContent(input(), envelope, value);
        return argument == null ? placeholder() : argument;
    }

    /** Only why the body can't be bound. No look-up runs. */
    Checked bindingFailures() {
        return body == null ? new Checked(value, List.of(), false) : body.bindingFailures();
    }

    /** Checks the body. If a rule that reads a parameter changed it, puts the new one among the arguments. */
    Checked check(Map<String, ?> parameters, @Nullable Object[] arguments) {
        if (body == null) {
            return new Checked(value, List.of(), false);
        }
        Checked checked = body.check(parameters);
        if (checked.value() != body.value() && checked.value() != null) {
            value = advised(checked.value());
            arguments[input().index()] = bind();
        }
        return checked;
    }
}
