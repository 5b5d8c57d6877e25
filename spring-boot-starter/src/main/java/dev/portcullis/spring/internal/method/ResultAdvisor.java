package dev.portcullis.spring.internal.method;

import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.util.function.SingletonSupplier;

/** Checks the result of each method that asks for it. {@link AdviceSequence} keeps it nearest to the method. */
public final class ResultAdvisor extends StaticMethodMatcherPointcut implements PointcutAdvisor {
    private final ValidatedMethods methods;
    private final SingletonSupplier<MethodPlans> plans;
    private final MethodInterceptor advice = this::invoke;

    /** It asks for the plans late, since advisors are created early. */
    public ResultAdvisor(ValidatedMethods methods, Supplier<MethodPlans> plans) {
        this.methods = methods;
        this.plans = SingletonSupplier.of(plans);
        setClassFilter(methods::anyIn);
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        return methods.findWithResult(targetClass, method) != null;
    }

    @Override
    public Pointcut getPointcut() {
        return this;
    }

    @Override
    public Advice getAdvice() {
        return advice;
    }

    private @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Object target = invocation.getThis();
        ResultCheck check =
                target == null ? null : plans.obtain().findResult(target.getClass(), invocation.getMethod());
        Object returned = invocation.proceed();
        return target == null || check == null ? returned : check.check(target, returned);
    }
}
