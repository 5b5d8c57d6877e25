package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.spring.internal.form.TextTypes;
import dev.portcullis.spring.internal.form.TextValues;
import dev.portcullis.spring.internal.form.TextValues.Fault;
import dev.portcullis.spring.internal.form.TextValues.ObjectText;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.KotlinSignatures;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;
import org.springframework.validation.DataBinder;

/** A named value from the query, the path, a header, a cookie or a form. */
public final class TextArgument extends Argument {

    private final DataBinder binder;
    private final TextValues texts;
    private final @Nullable Object sent;
    private final boolean keptAsSent;
    private final boolean cleansText;
    private @Nullable Object subject;
    private @Nullable Object normalized;
    private boolean excluded;

    /** {@code sent} is text, a file, several of either, or null if nothing was sent. */
    public TextArgument(
            MethodPlan plan,
            Input input,
            Source source,
            @Nullable Object sent,
            DataBinder binder,
            MemoryEstimate memory) {
        super(input, source);
        this.binder = binder;
        this.sent = sent;
        this.texts = new TextValues(binder, plan.limits(), memory);
        boolean emptyIsNull = source == Source.QUERY || source == Source.FORM;
        if ("".equals(sent)
                && !emptyIsNull
                && input.parameter().nestedIfOptional().getNestedParameterType() == String.class) {
            subject = sent;
        } else if (sent != null) {
            texts.read(sent, new TypeDescriptor(input.parameter()), Path.ROOT, value -> subject = value);
        }
        // Without rules of its own, a parameter gets what Spring would give it.
        this.keptAsSent = !plan.hasRules(input);
        this.cleansText = Objects.requireNonNull(plan.parameters()).cleansText();
    }

    @Override
    @Nullable
    Object subject() {
        return sent == null ? Values.ABSENT : subject;
    }

    @Override
    boolean accept(@Nullable Object value) {
        normalized = Values.ABSENT.equals(value) ? null : value;
        // Blank text that is read as null is missing, as empty text is.
        excluded = subject != null && normalized == null && !(cleansText && value == null);
        return texts.settle(normalized);
    }

    @Override
    void acceptObjects(@Nullable Object value) {
        normalized = Values.ABSENT.equals(value) ? null : value;
    }

    @Override
    List<ObjectText> objectTexts() {
        return texts.objects();
    }

    @Override
    List<Fault> faults() {
        return texts.faults().isEmpty() ? super.faults() : texts.faults();
    }

    @Override
    public boolean isBound() {
        return super.isBound() && texts.faults().isEmpty();
    }

    /** The value to call the method with, or a placeholder. */
    public @Nullable Object bind() {
        if (!isBound()) {
            return placeholder();
        }
        MethodParameter parameter = input().parameter();
        Class<?> type = parameter.getParameterType();
        Object value;
        try {
            value = convert(keptAsSent && subject == null ? sent : TextValues.asText(normalized), parameter);
        } catch (ConversionNotSupportedException e) {
            throw e;
        } catch (TypeMismatchException e) {
            refuse(subject == null ? Complaint.of("required") : TextTypes.mismatch(type));
            return placeholder();
        }
        if (value != null || KotlinSignatures.isOptional(parameter)) {
            return value;
        }
        if (!excluded && (input().required() || (type.isPrimitive() && type != boolean.class))) {
            refuse(Complaint.of("required"));
        }
        return placeholder();
    }

    private @Nullable Object convert(@Nullable Object value, MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        if (value == null) {
            return null;
        }
        if (!(value instanceof Collection<?>) && subject != null) {
            // Converting again would run an editor on a value that has been checked.
            if (ClassUtils.isAssignableValue(type, value)) {
                return value;
            }
            if (type == Optional.class
                    && parameter.nested().getNestedParameterType().isInstance(value)) {
                return Optional.of(value);
            }
        }
        return binder.convertIfNecessary(value, type, parameter);
    }
}
