package dev.portcullis.spring.internal.method;

import java.lang.reflect.Method;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.core.Ordered;

/** Applies the validating advice to each method that asks for it. */
public final class ValidationAdvisor implements PointcutAdvisor, Ordered {

    private final StaticMethodMatcherPointcut pointcut;
    private final MethodInterceptor advice;
    private final int order;

    public ValidationAdvisor(ValidatedMethods methods, MethodInterceptor advice, int order) {
        this.advice = advice;
        this.order = order;
        this.pointcut = new StaticMethodMatcherPointcut() {
            @Override
            public boolean matches(Method method, Class<?> targetClass) {
                return methods.find(targetClass, method) != null;
            }
        };
        pointcut.setClassFilter(methods::anyIn);
    }

    @Override
    public Pointcut getPointcut() {
        return pointcut;
    }

    @Override
    public Advice getAdvice() {
        return advice;
    }

    @Override
    public int getOrder() {
        return order;
    }
}
