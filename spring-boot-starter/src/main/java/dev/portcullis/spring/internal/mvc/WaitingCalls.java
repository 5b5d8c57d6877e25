package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.method.CallStyle;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.web.RequestCall;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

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
                && ((attributes.getRequest().getAttribute(ATTRIBUTE) instanceof RequestCall call
                                && call.plan().equals(plan))
                        || onlyRejects(plan, attributes.getRequest()));
    }

    /** Spring resolves no argument of ours for a handler without inputs, so no call waits for it. */
    private static boolean onlyRejects(MethodPlan plan, HttpServletRequest request) {
        return plan.rejectsUnknownParameters()
                && plan.inputs().isEmpty()
                && request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler
                && plan.method().declarations().contains(handler.getMethod());
    }

    @Override
    public @Nullable Object proceed(MethodPlan plan, MethodInvocation invocation) throws Throwable {
        ServletRequestAttributes attributes =
                (ServletRequestAttributes) RequestContextHolder.currentRequestAttributes();
        if (onlyRejects(plan, attributes.getRequest())) {
            refuse(plan, UnknownParameters.of(attributes.getRequest(), plan));
            plan.checkCall(invocation);
            return invocation.proceed();
        }
        RequestCall call = Objects.requireNonNull(of(attributes));
        call.check(
                Objects.requireNonNull(invocation.getThis()),
                invocation.getArguments(),
                () -> language.of(attributes.getRequest()));
        // A refused call stays, so that advice which tries again can't pass its placeholders off as Java values.
        clear(attributes);
        return invocation.proceed();
    }

    private static void refuse(MethodPlan plan, List<Finding> unknown) {
        if (!unknown.isEmpty()) {
            List<Finding> listed =
                    unknown.subList(0, Math.min(unknown.size(), plan.limits().errors()));
            plan.report(listed);
            throw new InvalidArguments(listed, listed.size() < unknown.size(), null);
        }
    }
}
