package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.memory.MemoryLease;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Closes a request's lease once its response is written, since that may be made of the request's own objects. */
public final class LeaseInterceptor implements AsyncHandlerInterceptor {
    private static final String ATTRIBUTE = LeaseInterceptor.class.getName();

    /** The leases of one dispatch, which may be inside another, as a forward is. */
    private record Dispatch(
            List<MemoryLease> leases, @Nullable Object outer) implements AsyncListener {
        void close() {
            leases.forEach(MemoryLease::close);
        }

        @Override
        public void onComplete(AsyncEvent event) {
            close();
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this);
        }

        // The container completes the request after either of these.

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}
    }

    /** Has a lease closed with the request. Returns false if the handler was reached without this interceptor. */
    static boolean closeWith(HttpServletRequest request, MemoryLease lease) {
        return request.getAttribute(ATTRIBUTE) instanceof Dispatch dispatch && dispatch.leases.add(lease);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        request.setAttribute(ATTRIBUTE, new Dispatch(new ArrayList<>(0), request.getAttribute(ATTRIBUTE)));
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        if (request.getAttribute(ATTRIBUTE) instanceof Dispatch dispatch) {
            request.setAttribute(ATTRIBUTE, dispatch.outer);
            dispatch.close();
        }
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getAttribute(ATTRIBUTE) instanceof Dispatch dispatch) {
            request.setAttribute(ATTRIBUTE, dispatch.outer);
            try {
                request.getAsyncContext().addListener(dispatch);
            } catch (IllegalStateException ended) {
                dispatch.close();
            }
        }
    }
}
