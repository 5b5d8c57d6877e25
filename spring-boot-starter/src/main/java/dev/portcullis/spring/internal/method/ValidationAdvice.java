package dev.portcullis.spring.internal.method;

import java.util.List;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Runs a method's plan before the method. It asks for its collaborators late, since advisors are created early. */
public final class ValidationAdvice implements MethodInterceptor {

    private final SingletonSupplier<MethodPlans> plans;
    private final SingletonSupplier<List<CallStyle>> styles;

    public ValidationAdvice(Supplier<MethodPlans> plans, Supplier<List<CallStyle>> styles) {
        this.plans = SingletonSupplier.of(plans);
        this.styles = SingletonSupplier.of(styles);
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Object target = invocation.getThis();
        MethodPlan plan = target == null ? null : plans.obtain().find(target.getClass(), invocation.getMethod());
        if (plan == null) {
            return invocation.proceed();
        }
        for (CallStyle style : styles.obtain()) {
            if (style.covers(plan, invocation)) {
                return style.proceed(plan, invocation);
            }
        }
        plan.checkCall(invocation);
        return invocation.proceed();
    }
}
