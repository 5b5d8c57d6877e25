package dev.portcullis.spring.test;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.mock.web.MockAsyncContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.mock.web.MockServletContext;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Sends mock requests through Spring MVC's dispatcher, with the context's own mappings, interceptors and adapter. */
final class MvcDispatch implements Dispatch {

    private static final String RUN = DryRun.class.getName();
    private static final String FAILURE = MvcDispatch.class.getName() + ".failure";

    private final WebApplicationContext context;
    private final ServletContext servletContext;
    private final DispatcherServlet servlet;

    MvcDispatch(ApplicationContext context) {
        this.context = (WebApplicationContext) context;
        this.servletContext = Objects.requireNonNullElseGet(this.context.getServletContext(), MockServletContext::new);
        this.servlet = new DryRunServlet(this.context);
        servlet.setPublishContext(false);
        servlet.setPublishEvents(false);
        try {
            servlet.init(new MockServletConfig(servletContext, "validationTester"));
        } catch (ServletException e) {
            throw new IllegalStateException("Spring MVC could not be started.", e);
        }
    }

    static GenericApplicationContext newContext() {
        return new GenericWebApplicationContext(new MockServletContext());
    }

    @Override
    public Route route(DryRun run) {
        return context.getBeanProvider(RequestMappingHandlerMapping.class).stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .filter(mapped -> run.isFor(mapped.getValue()))
                .map(Map.Entry::getKey)
                .map(mapping -> new Route(
                        mapping.getPatternValues(),
                        mapping.getMethodsCondition().getMethods(),
                        List.copyOf(mapping.getConsumesCondition().getConsumableMediaTypes())))
                .findFirst()
                .orElseThrow(() -> Dispatch.unmapped(run));
    }

    @Override
    public Outcome send(TestRequest sent, DryRun run) {
        MockHttpServletRequestBuilder builder = MockMvcRequestBuilders.request(sent.method(), sent.uri())
                .headers(sent.headers())
                .requestAttr(RUN, run);
        if (sent.body().length > 0) {
            builder.content(sent.body());
        }
        sent.cookies().forEach((name, value) -> builder.cookie(new Cookie(name, value)));
        MockHttpServletRequest request = builder.buildRequest(servletContext);
        MockHttpServletResponse response = new MockHttpServletResponse();
        try {
            servlet.service(request, response);
            if (request.getAsyncContext() instanceof MockAsyncContext async) {
                resume(async, request, response);
            }
        } catch (ServletException | IOException unhandled) {
            if (request.getAttribute(FAILURE) == null) {
                request.setAttribute(FAILURE, unhandled);
            }
        }
        return Outcome.ofRequest(
                sent,
                request.getAttribute(Outcome.VIOLATIONS_ATTRIBUTE),
                response.getHeader(HttpHeaders.CONTENT_LANGUAGE),
                response.getStatus(),
                (Throwable) request.getAttribute(FAILURE));
    }

    /** Does a container's part for a suspending handler, which is validated only once its coroutine runs. */
    private void resume(MockAsyncContext async, MockHttpServletRequest request, MockHttpServletResponse response)
            throws ServletException, IOException {
        CompletableFuture<Boolean> finished = new CompletableFuture<>();
        async.addDispatchHandler(() -> finished.complete(true));
        try {
            finished.orTimeout(1, TimeUnit.MINUTES).join();
            request.setAsyncStarted(false);
            request.setDispatcherType(DispatcherType.ASYNC);
            servlet.service(request, response);
        } finally {
            async.complete();
        }
    }

    private static final class DryRunServlet extends DispatcherServlet {
        private static final long serialVersionUID = 1L;

        DryRunServlet(WebApplicationContext context) {
            super(context);
        }

        @Override
        protected HandlerExecutionChain getHandler(HttpServletRequest request) throws Exception {
            HandlerExecutionChain chain = super.getHandler(request);
            return new HandlerExecutionChain(
                    runOf(request).replace(chain == null ? null : chain.getHandler()),
                    chain == null ? List.of() : chain.getInterceptorList());
        }

        /** No view is rendered, since nothing reads it. */
        @Override
        protected @Nullable ModelAndView processHandlerException(
                HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure)
                throws Exception {
            if (runOf(request).argumentsAtMethod() == null) {
                request.setAttribute(FAILURE, failure);
                super.processHandlerException(request, response, handler, failure);
            }
            return null;
        }

        private static DryRun runOf(HttpServletRequest request) {
            return (DryRun) request.getAttribute(RUN);
        }
    }
}
