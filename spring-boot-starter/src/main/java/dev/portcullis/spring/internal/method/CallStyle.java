package dev.portcullis.spring.internal.method;

import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * A way of calling that needs more than checking the arguments at hand, such as a web request whose body was read
 * earlier. The advice asks each bean of this type in order.
 */
public interface CallStyle {

    /** Whether this style is responsible for a call. It must change nothing. */
    boolean covers(MethodPlan plan, MethodInvocation invocation);

    /** Validates the call and, if it is valid, lets it proceed. */
    @Nullable
    Object proceed(MethodPlan plan, MethodInvocation invocation) throws Throwable;
}
