package dev.portcullis.spring.test;

import dev.portcullis.spring.internal.method.ProxyReach;
import dev.portcullis.spring.internal.method.ValidationAdvisor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;
import org.springframework.validation.beanvalidation.MethodValidationInterceptor;
import org.springframework.web.method.HandlerMethod;

/**
 * One call that stops just short of the method. It goes to a second proxy of the bean, which has only the validating
 * advice of the real one, and then an interceptor that ends the call.
 */
final class DryRun {

    /** Ends the call. It is no Exception, so that the application's handlers for those don't take it for a failure. */
    static final class MethodReached extends Error {
        private static final long serialVersionUID = 1L;

        MethodReached() {
            super("The input is valid. A ValidationTester does not run the method.", null, false, false);
        }
    }

    private final Object bean;
    private final Class<?> beanClass;
    private final Method method;
    private volatile @Nullable Object @Nullable [] argumentsAtMethod;

    DryRun(Object bean, Method method) {
        this.bean = bean;
        this.beanClass = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
        this.method = mostSpecific(method);
    }

    Class<?> beanClass() {
        return beanClass;
    }

    Method method() {
        return method;
    }

    /** The arguments with which the method would have run, or null if the call did not get that far. */
    @Nullable
    Object @Nullable [] argumentsAtMethod() {
        return argumentsAtMethod;
    }

    boolean isFor(HandlerMethod handler) {
        return handler.getBeanType().isAssignableFrom(beanClass) && isTested(handler.getMethod());
    }

    /** The handler that Spring has chosen for the request, on the proxy in place of the bean. */
    HandlerMethod replace(@Nullable Object chosen) {
        if (!(chosen instanceof HandlerMethod handler && isFor(handler))) {
            throw new IllegalArgumentException("The request is mapped to " + (chosen == null ? "no handler" : chosen)
                    + ". Give the path variables, parameters and headers that select " + method.getName() + ".");
        }
        return new HandlerMethod(handler, proxy(), false) {};
    }

    /** For a request-scoped bean, this must be called during the request. */
    Object proxy() {
        ProxyFactory factory = new ProxyFactory();
        Object target = bean instanceof ScopedObject scoped ? scoped.getTargetObject() : bean;
        boolean byInterfaces = Proxy.isProxyClass(target.getClass());
        if (byInterfaces) {
            factory.setInterfaces(AopProxyUtils.proxiedUserInterfaces(target));
        } else {
            requireInterceptable();
            factory.setProxyTargetClass(true);
        }
        while (target instanceof Advised real) {
            Stream.of(real.getAdvisors()).filter(DryRun::validates).forEach(factory::addAdvisor);
            Object inner = targetOf(real);
            if (inner == null || (byInterfaces && !implementsAll(inner, factory.getProxiedInterfaces()))) {
                // This proxy itself implements the methods, as a repository does.
                break;
            }
            target = inner;
        }
        factory.setTarget(target);
        factory.addAdvice((MethodInterceptor) this::stop);
        return factory.getProxy(beanClass.getClassLoader());
    }

    private static @Nullable Object targetOf(Advised proxy) {
        try {
            return proxy.getTargetSource().getTarget();
        } catch (Exception e) {
            throw new IllegalStateException("The bean behind the proxy is not available.", e);
        }
    }

    private static boolean implementsAll(Object object, Class<?>[] interfaces) {
        return Stream.of(interfaces).allMatch(each -> each.isInstance(object));
    }

    private static boolean validates(Advisor advisor) {
        return advisor instanceof ValidationAdvisor || advisor.getAdvice() instanceof MethodValidationInterceptor;
    }

    /** A method that the proxy can't intercept would run. */
    private void requireInterceptable() {
        if (!ProxyReach.canSee(beanClass, method)
                || Modifier.isFinal(method.getModifiers())
                || Modifier.isFinal(beanClass.getModifiers())) {
            throw new IllegalArgumentException(method + " is not validated, since no proxy can intercept it.");
        }
    }

    /** Other methods run, since Spring calls a controller's binder and model methods on the way. */
    private @Nullable Object stop(MethodInvocation invocation) throws Throwable {
        if (!isTested(invocation.getMethod())) {
            return invocation.proceed();
        }
        argumentsAtMethod = invocation.getArguments();
        throw new MethodReached();
    }

    boolean isTested(Method called) {
        return mostSpecific(called).equals(method);
    }

    private Method mostSpecific(Method declared) {
        return BridgeMethodResolver.findBridgedMethod(AopUtils.getMostSpecificMethod(declared, beanClass));
    }
}
