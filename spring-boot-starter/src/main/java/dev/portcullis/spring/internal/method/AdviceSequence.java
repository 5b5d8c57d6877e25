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
import org.springframework.scheduling.annotation.AsyncAnnotationAdvisor;

/**
 * Moves {@code @Async} behind validation, so that an invalid call fails on the caller's thread.
 *
 * <p>Spring puts that advice first whatever the order of the others. This post-processor has no order, so it runs after
 * Spring's. Methods that are not validated keep the sequence they had.
 */
public final class AdviceSequence implements BeanPostProcessor {

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (bean instanceof Advised proxy && !proxy.isFrozen()) {
            List<Advisor> chain = List.of(proxy.getAdvisors());
            int async = indexOf(chain, AsyncAnnotationAdvisor.class);
            int validation = indexOf(chain, ValidationAdvisor.class);
            if (async >= 0 && async < validation) {
                PointcutAdvisor moved = (PointcutAdvisor) chain.get(async);
                MethodMatcher validated =
                        ((PointcutAdvisor) chain.get(validation)).getPointcut().getMethodMatcher();
                proxy.addAdvisor(validation + 1, restricted(moved, validated));
                proxy.replaceAdvisor(moved, restricted(moved, MethodMatchers.negate(validated)));
            }
        }
        return bean;
    }

    private static int indexOf(List<Advisor> chain, Class<?> kind) {
        for (int i = 0; i < chain.size(); i++) {
            if (kind.isInstance(chain.get(i))) {
                return i;
            }
        }
        return -1;
    }

    private static Advisor restricted(PointcutAdvisor advisor, MethodMatcher methods) {
        return new DefaultPointcutAdvisor(
                new ComposablePointcut(advisor.getPointcut()).intersection(methods), advisor.getAdvice());
    }
}
