package dev.portcullis.spring.internal.method;

import java.util.List;
import org.springframework.aop.Advisor;
import org.springframework.aop.MethodMatcher;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.ComposablePointcut;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.MethodMatchers;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.resilience.retry.AbstractRetryInterceptor;
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;

/**
 * Moves {@code @Async} and {@code @Retryable} behind validation, so that an invalid call fails once, on the caller's
 * thread. It moves the check of results behind all other advice, so that no transaction or cache keeps a bad one.
 *
 * <p>Spring puts their advice first whatever the order of the others. This post-processor has no order, so it runs
 * after Spring's. Methods that are not validated keep the sequence they had.
 */
public final class AdviceSequence implements BeanPostProcessor {

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (bean instanceof Advised proxy && !proxy.isFrozen()) {
            List<Advisor> chain = List.of(proxy.getAdvisors());
            for (int i = 0; i < chain.size(); i++) {
                if (chain.get(i) instanceof ValidationAdvisor validation) {
                    moveBehind(validation, chain.subList(0, i), proxy);
                }
            }
            chain.stream().filter(ResultAdvisor.class::isInstance).forEach(results -> {
                proxy.removeAdvisor(results);
                proxy.addAdvisor(results);
            });
        }
        return bean;
    }

    private static void moveBehind(ValidationAdvisor validation, List<Advisor> ahead, Advised proxy) {
        MethodMatcher validated = validation.getPointcut().getMethodMatcher();
        int place = proxy.indexOf(validation);
        for (Advisor advisor : ahead) {
            if (advisor instanceof PointcutAdvisor moved
                    && (moved instanceof AsyncAnnotationAdvisor
                            || moved.getAdvice() instanceof AbstractRetryInterceptor)) {
                proxy.addAdvisor(++place, restricted(moved, validated));
                proxy.replaceAdvisor(moved, restricted(moved, MethodMatchers.negate(validated)));
            }
        }
    }

    private static Advisor restricted(PointcutAdvisor advisor, MethodMatcher methods) {
        return new DefaultPointcutAdvisor(
                new ComposablePointcut(advisor.getPointcut()).intersection(methods), advisor.getAdvice());
    }
}
