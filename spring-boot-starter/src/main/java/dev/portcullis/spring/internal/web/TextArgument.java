package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.spring.internal.form.SentText;
import dev.portcullis.spring.internal.form.TextFormat;
import dev.portcullis.spring.internal.form.TextValues;
import dev.portcullis.spring.internal.form.TextValues.Fault;
import dev.portcullis.spring.internal.form.TextValues.ObjectText;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.KotlinSignatures;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;
import org.springframework.validation.DataBinder;
import org.springframework.web.bind.annotation.ValueConstants;

/** A named value from the query, the path, a header, a cookie or a form. */
public final class TextArgument extends Argument {

    private final DataBinder binder;
    private final TextValues texts;
    private final @Nullable Object sent;
    private final boolean keptAsSent;

    private @Nullable Object subject;
    private @Nullable Object normalized;
    private boolean excluded;

    /** The application's {@code defaultValue}, which is never cleaned. */
    private record OwnDefault(Object value) {}

    /** {@code given} is text, a file, several of either, null if nothing was sent, or what {@link #orDefault} made. */
    public TextArgument(
            MethodPlan plan,
            Input input,
            Source source,
            @Nullable Object given,
            DataBinder binder,
            MemoryEstimate memory) {
        super(input, source);
        this.binder = binder;
        this.sent = given instanceof OwnDefault own ? own.value() : given;
        SentText cleaning = given instanceof OwnDefault ? SentText.UNCLEANED : cleaning(plan.parameters(), input);
        this.texts = new TextValues(binder, plan.limits(), memory, cleaning);
        TypeDescriptor type = new TypeDescriptor(input.parameter());
        boolean keepsEmptyText = source != Source.QUERY
                && source != Source.FORM
                && input.parameter().nestedIfOptional().getNestedParameterType() == String.class
                && !cleaning.cleanups().apply(Path.ROOT).blankAsNull();
        if (keepsEmptyText && "".equals(cleaning.cleaned(sent, type, Path.ROOT))) {
            subject = "";
        } else if (sent != null) {
            texts.read(sent, type, Path.ROOT, value -> subject = value);
        }
        // Without rules of its own, a parameter gets what Spring would give it.
        this.keptAsSent = !plan.hasRules(input);
    }

    static SentText cleaning(@Nullable ArgumentsContract contract, Input input) {
        return contract == null ? SentText.UNCLEANED : new SentText(path -> contract.cleanupAt(input.name(), path));
    }

    /** Whether the cleanup changes what Spring's resolver gave for a parameter that has a default. */
    public static boolean needsDefault(MethodPlan plan, Input input, @Nullable Object resolved) {
        return resolved instanceof String text
                && SentText.mayChange(text)
                && !text.equals(cleaned(plan, input, text))
                && hasDefault(input);
    }

    private static boolean hasDefault(Input input) {
        return MergedAnnotations.from(input.parameter().getParameterAnnotations()).stream()
                .flatMap(annotation -> annotation.getValue("defaultValue").stream())
                .anyMatch(value -> !ValueConstants.DEFAULT_NONE.equals(value));
    }

    /**
     * Spring puts the default in place of an empty value, so this does the same for one that is empty once cleaned.
     *
     * @param fallback what the resolver gives for a request without the value
     */
    public static Object orDefault(MethodPlan plan, Input input, Object resolved, @Nullable Object fallback) {
        return fallback != null && (fallback.equals(resolved) || "".equals(cleaned(plan, input, resolved)))
                ? new OwnDefault(fallback)
                : resolved;
    }

    private static @Nullable Object cleaned(MethodPlan plan, Input input, Object resolved) {
        return cleaning(plan.parameters(), input).cleaned(resolved, new TypeDescriptor(input.parameter()), Path.ROOT);
    }

    @Override
    @Nullable
    Object subject() {
        return sent == null ? Values.ABSENT : subject;
    }

    @Override
    boolean accept(@Nullable Object value) {
        normalized = Values.ABSENT.equals(value) ? null : value;
        excluded = subject != null && normalized == null;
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
            refuse(
                    subject == null
                            ? Complaint.of("required")
                            : TextFormat.of(binder, new TypeDescriptor(parameter), Path.ROOT)
                                    .mismatch());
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
