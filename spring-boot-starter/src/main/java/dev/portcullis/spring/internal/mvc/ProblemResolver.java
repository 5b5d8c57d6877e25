package dev.portcullis.spring.internal.mvc;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.internal.memory.ServerBusy;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.problem.Failures;
import dev.portcullis.spring.internal.problem.OwnHandlers;
import dev.portcullis.spring.internal.problem.Problems;
import dev.portcullis.spring.internal.web.DeferredFailure;
import dev.portcullis.spring.internal.web.RequestCall;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.HandlerMethodReturnValueHandlerComposite;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod;

/**
 * Answers violations, ahead of the application's catch-all exception handlers but not of one for
 * {@link ViolationException} itself. The response takes the same way out as any exception handler's.
 */
public final class ProblemResolver implements HandlerExceptionResolver, Ordered {

    private static final Method RESPOND = ClassUtils.getMethod(Responder.class, "respond");

    private static final String INVALID = InvalidArguments.class.getName();

    private final Problems problems;
    private final Failures failures;
    private final RequestLanguage language;
    private final ApplicationContext context;
    private final SingletonSupplier<List<HandlerExceptionResolver>> others = SingletonSupplier.of(this::findOthers);
    private final SingletonSupplier<Dispatch> dispatch = SingletonSupplier.of(Dispatch::new);

    public ProblemResolver(Problems problems, Failures failures, RequestLanguage language, ApplicationContext context) {
        this.problems = problems;
        this.failures = failures;
        this.language = language;
        this.context = context;
    }

    /** Just after Boot's resolver that only records the exception. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 1;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        Exception failure = MalformedParts.blamed(
                thrown instanceof DeferredFailure deferred ? deferred.original() : explained(request, thrown));
        HandlerMethod method = handler instanceof HandlerMethod one ? one : null;
        if (failure instanceof ServerBusy && !response.isCommitted()) {
            return dispatch.obtain().resolveException(request, response, method, failure);
        }
        InvalidArguments invalid = failures.asViolations(failure, method, RequestReader.isFormPost(request));
        if (invalid != null && !response.isCommitted()) {
            // The application's handler gets the application's own exception.
            Exception handled = Failures.unwrapped(failure) instanceof ViolationException own ? own : invalid;
            request.setAttribute(INVALID, invalid);
            return dispatch.obtain().resolveException(request, response, method, handled);
        }
        if (failure != thrown) {
            for (HandlerExceptionResolver other : others.obtain()) {
                ModelAndView resolved = other.resolveException(request, response, handler, failure);
                if (resolved != null) {
                    return resolved;
                }
            }
        }
        return null;
    }

    private static Exception explained(HttpServletRequest request, Exception thrown) {
        RequestAttributes attributes = new ServletWebRequest(request);
        RequestCall call = WaitingCalls.of(attributes);
        WaitingCalls.clear(attributes);
        return call == null ? thrown : call.explain(thrown);
    }

    private List<HandlerExceptionResolver> findOthers() {
        return context.getBeanProvider(HandlerExceptionResolver.class)
                .orderedStream()
                .filter(resolver -> !(resolver instanceof ProblemResolver))
                .flatMap(resolver -> resolver instanceof HandlerExceptionResolverComposite composite
                        ? composite.getExceptionResolvers().stream()
                        : Stream.of(resolver))
                .toList();
    }

    /** Stands in for an exception handler of the application's. */
    public record Responder(ResponseEntity<Object> response) {

        public ResponseEntity<Object> respond() {
            return response;
        }
    }

    /** Spring's way of calling an exception handler, with the application's set-up and our choice of handler. */
    private final class Dispatch extends ExceptionHandlerExceptionResolver {

        private final OwnHandlers ownHandlers = new OwnHandlers(context);

        Dispatch() {
            for (HandlerExceptionResolver other : others.obtain()) {
                if (other instanceof ExceptionHandlerExceptionResolver spring) {
                    HandlerMethodArgumentResolverComposite arguments = spring.getArgumentResolvers();
                    HandlerMethodReturnValueHandlerComposite results = spring.getReturnValueHandlers();
                    setArgumentResolvers(Objects.requireNonNull(arguments).getResolvers());
                    setReturnValueHandlers(Objects.requireNonNull(results).getHandlers());
                    setContentNegotiationManager(spring.getContentNegotiationManager());
                    return;
                }
            }
            context.getBeanProvider(RequestMappingHandlerAdapter.class)
                    .ifUnique(adapter -> setMessageConverters(adapter.getMessageConverters()));
            afterPropertiesSet();
        }

        @Override
        protected ServletInvocableHandlerMethod getExceptionHandlerMethod(
                @Nullable HandlerMethod handler, Exception exception, ServletWebRequest web) {
            HttpServletRequest request = web.getRequest();
            if (exception instanceof ServerBusy busy) {
                return responding(problems.respondBusy(busy, language.of(request), request.getRequestURI()));
            }
            OwnHandlers.Found own = ownHandlers.find(exception.getClass(), handler, accepted(web));
            if (own != null) {
                if (!own.mapping().getProducibleTypes().isEmpty()) {
                    request.setAttribute(
                            HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
                            own.mapping().getProducibleTypes());
                }
                return new ServletInvocableHandlerMethod(
                        own.bean(), own.mapping().getHandlerMethod(), context);
            }
            return responding(problems.respond(
                    (InvalidArguments) request.getAttribute(INVALID), language.of(request), request.getRequestURI()));
        }

        private static ServletInvocableHandlerMethod responding(ResponseEntity<Object> response) {
            return new ServletInvocableHandlerMethod(new Responder(response), RESPOND);
        }

        private List<MediaType> accepted(ServletWebRequest web) {
            try {
                return getContentNegotiationManager().resolveMediaTypes(web);
            } catch (HttpMediaTypeNotAcceptableException e) {
                return List.of(MediaType.ALL);
            }
        }
    }
}
