package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.web.Argument;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;

/** Spring's binders for one form object, whose validators wait for method security. */
record DeferringBinders(MethodPlan plan, Argument form, WebDataBinderFactory spring) implements WebDataBinderFactory {

    @Override
    public WebDataBinder createBinder(NativeWebRequest web, @Nullable Object target, String name) throws Exception {
        return form.deferring(plan, spring.createBinder(web, target, name));
    }

    @Override
    public WebDataBinder createBinder(NativeWebRequest web, @Nullable Object target, String name, ResolvableType type)
            throws Exception {
        return form.deferring(plan, spring.createBinder(web, target, name, type));
    }
}
