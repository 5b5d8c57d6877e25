package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.method.CallStyle;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.web.RequestCall;
import java.util.Objects;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** Hands a request's call from argument resolution to the advice, in an attribute of the request. */
public final class WaitingCalls implements CallStyle, Ordered {

    private static final String ATTRIBUTE = RequestCall.class.getName();

    private final RequestLanguage language;

    public WaitingCalls(RequestLanguage language) {
        this.language = language;
    }

    static void put(RequestAttributes request, RequestCall call) {
        request.setAttribute(ATTRIBUTE, call, RequestAttributes.SCOPE_REQUEST);
    }

    static void clear(RequestAttributes request) {
        request.removeAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
    }

    static @Nullable RequestCall of(RequestAttributes request) {
        return (RequestCall) request.getAttribute(ATTRIBUTE, RequestAttributes.SCOPE_REQUEST);
    }

    /** Ahead of the style for any method that returns a publisher. */
    @Override
    public int getOrder() {
        return 0;
    }

    @Override
    public boolean covers(MethodPlan plan, MethodInvocation invocation) {
        return plan.method().handler()
                && RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes attributes
                && attributes.getRequest().getAttribute(ATTRIBUTE) instanceof RequestCall call
                && call.plan().equals(plan);
    }

    @Override
    public @Nullable Object proceed(MethodPlan plan, MethodInvocation invocation) throws Throwable {
        ServletRequestAttributes attributes =
                (ServletRequestAttributes) RequestContextHolder.currentRequestAttributes();
        RequestCall call = Objects.requireNonNull(of(attributes));
        call.check(invocation.getArguments(), () -> language.of(attributes.getRequest()));
        // A refused call stays, so that advice which tries again can't pass its placeholders off as Java values.
        clear(attributes);
        return invocation.proceed();
    }
}
