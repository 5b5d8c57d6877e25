package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.Path;
import dev.portcullis.spring.internal.form.FormPaths;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.Source;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.BindingResult;

/** A form object that has constraints and no rules. Spring binds it as it does without Portcullis. */
public final class SpringFormArgument extends Argument {
    private @Nullable Object target;

    public SpringFormArgument(Input input, Source source) {
        super(input, source);
    }

    @Override
    Object subject() {
        return Map.of();
    }

    /** Takes what Spring has resolved. */
    public SpringFormArgument bound(@Nullable Object argument) {
        target = argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
        DeferredValidation validation = validation();
        if (input().hasBindingResult() && validation != null) {
            reportTo(validation.result());
        }
        return this;
    }

    /** The same where Spring has refused to go on, for the errors in a result that the method does not declare. */
    public SpringFormArgument refused(BindingResult result) {
        target = result.getTarget();
        if (target == null) {
            leaveUnbound();
        }
        return this;
    }

    /** The value to call the method with. */
    public @Nullable Object value() {
        return input().parameter().getParameterType() == Optional.class ? Optional.ofNullable(target) : target;
    }

    @Override
    @Nullable
    Object object() {
        return target;
    }

    @Override
    Path asSent(Path path) {
        return new FormPaths(new TypeDescriptor(input().emitted())).asSent(path);
    }
}
