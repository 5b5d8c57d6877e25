package dev.portcullis.spring.internal.mvc;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.memory.ReceivedBody;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import dev.portcullis.spring.internal.problem.BodyLimit;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.BodyArgument;
import dev.portcullis.spring.internal.web.CookieEditor;
import dev.portcullis.spring.internal.web.FormArgument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import dev.portcullis.spring.internal.web.RequestCall;
import dev.portcullis.spring.internal.web.TextArgument;
import dev.portcullis.spring.internal.web.TextInput;
import dev.portcullis.spring.internal.web.WholeBody;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpMethod;
import org.springframework.http.RequestEntity;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestValueException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
import org.springframework.web.multipart.support.RequestPartServletServerHttpRequest;
import org.springframework.web.servlet.HandlerMapping;

/** Reads all of a handler's inputs from one servlet request. What the client got wrong is kept for the advice. */
record RequestReader(
        MethodPlan plan,
        NativeWebRequest web,
        @Nullable ModelAndViewContainer model,
        WebDataBinderFactory binders,
        HandlerMethodArgumentResolver spring,
        BodyReader bodies,
        int bodyLimit,
        MemoryLease lease) {

    RequestCall read() throws Exception {
        boolean closesLater = LeaseInterceptor.closeWith(request(), lease);
        try {
            List<Callable<Argument>> received = receive();
            lease.awaitAdmission();
            List<Argument> arguments = new ArrayList<>(received.size());
            for (Callable<Argument> input : received) {
                arguments.add(input.call());
            }
            return new RequestCall(plan, arguments, lease);
        } finally {
            lease.endBinding();
            if (!closesLater) {
                lease.close();
            }
        }
    }

    /** Announces every input to the lease. What takes memory is left for when the request has been admitted. */
    private List<Callable<Argument>> receive() throws Exception {
        List<Callable<Argument>> received = new ArrayList<>(plan.inputs().size());
        for (Input input : plan.inputs()) {
            received.add(
                    switch (input.role()) {
                        case TEXT -> text(input);
                        case FORM -> form(input);
                        case BODY -> ready(body(input));
                        case OBJECT ->
                            input.source() == Source.BODY || input.source() == Source.FORM
                                    ? unparsedBody(input)
                                    : ready(new ObjectArgument(
                                            input, spring.resolveArgument(input.parameter(), model, web, binders)));
                    });
        }
        return received;
    }

    private static Callable<Argument> ready(Argument argument) {
        return () -> argument;
    }

    private HttpServletRequest request() {
        return Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class));
    }

    private Callable<Argument> text(Input input) throws Exception {
        Source source = input.source() == Source.QUERY && isFormPost() && !isInQuery(input.name())
                ? Source.FORM
                : input.source();
        WebDataBinder binder = binders.createBinder(web, null, input.name());
        Object sent = sent(input);
        if (sent instanceof Cookie cookie) {
            CookieEditor.register(binder, input, value -> {
                Cookie checked = (Cookie) cookie.clone();
                checked.setValue(value);
                return checked;
            });
            sent = cookie.getValue();
        }
        Object value = sent;
        return announced(input, source, value, memory -> new TextArgument(plan, input, source, value, binder, memory));
    }

    private Callable<Argument> announced(
            Input input, Source source, @Nullable Object sent, Function<MemoryEstimate, Argument> reading) {
        TextInput text = new TextInput(sent, lease);
        return () -> text.read(plan, input, source, reading);
    }

    /** Without a binder factory, Spring's resolver finds the value and its default but doesn't convert it. */
    private @Nullable Object sent(Input input) throws Exception {
        MethodParameter parameter = input.parameter();
        try {
            Object sent = spring.resolveArgument(parameter, model, web, null);
            return parameter.getParameterType() == boolean.class && Boolean.FALSE.equals(sent) ? null : sent;
        } catch (MissingPathVariableException e) {
            // The mapping lacks the variable, which is no fault of the client's.
            throw e;
        } catch (MissingRequestValueException | MissingServletRequestPartException e) {
            return null;
        } catch (MultipartException e) {
            if (MultipartResolutionDelegate.isMultipartRequest(request())) {
                throw e;
            }
            return null;
        } catch (IllegalStateException e) {
            // Spring's answer to an absent optional primitive, which a `default` rule may yet fill.
            if (!parameter.getParameterType().isPrimitive() || e.getClass() != IllegalStateException.class) {
                throw e;
            }
            return null;
        }
    }

    private boolean isFormPost() {
        return isFormPost(request());
    }

    static boolean isFormPost(HttpServletRequest request) {
        return Source.ofParameters(request.getContentType()) == Source.FORM;
    }

    private boolean isInQuery(String name) {
        return ("&" + request().getQueryString()).contains("&" + name + "=");
    }

    private Callable<Argument> form(Input input) throws Exception {
        HttpServletRequest request = request();
        Map<String, Object> parameters = new LinkedHashMap<>(request.getParameterMap());
        // A part that the server takes for a file and Spring for text has a name but no values.
        parameters.values().removeIf(Objects::isNull);
        MultipartRequest multipart = MultipartResolutionDelegate.resolveMultipartRequest(web);
        if (multipart != null) {
            parameters.putAll(multipart.getMultiFileMap());
        }
        WebDataBinder binder = binders.createBinder(
                web,
                null,
                ModelFactory.getNameForParameter(input.parameter()),
                ResolvableType.forMethodParameter(input.parameter()));
        FormArgument.Offer offer = new FormArgument.Offer(
                parameters,
                pathVariables(request),
                name -> request.getHeader(name) == null ? null : Collections.list(request.getHeaders(name)));
        Source source = isFormPost() ? Source.FORM : Source.QUERY;
        return announced(
                input, source, parameters, memory -> new FormArgument(plan, input, source, offer, binder, memory));
    }

    @SuppressWarnings("unchecked") // The attribute's documented type.
    private static Map<String, String> pathVariables(HttpServletRequest request) {
        Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        return variables == null ? Map.of() : (Map<String, String>) variables;
    }

    private Argument body(Input input) throws Exception {
        BodyArgument argument = new BodyArgument(input);
        LimitedRequest request = new LimitedRequest(request(), bodyLimit, lease);
        ServletServerHttpRequest whole = new ServletServerHttpRequest(request);
        try {
            Class<?> declared = input.parameter().getParameterType();
            if (declared == RequestEntity.class) {
                argument.sendIn(new RequestEntity<>(whole.getHeaders(), whole.getMethod(), whole.getURI()));
            } else if (declared == HttpEntity.class) {
                argument.sendIn(new HttpEntity<>(whole.getHeaders()));
            }
            if (!bodies.read(plan, argument, input.named() ? part(input) : whole, request)) {
                argument.receiveUnchecked(resolveWithin(request, input));
            }
        } catch (IOException e) {
            keep(argument, unreadable(e), request);
        } catch (ServletException | RuntimeException e) {
            keep(argument, e, request);
        }
        return argument;
    }

    private @Nullable HttpInputMessage part(Input input) {
        try {
            return MultipartResolutionDelegate.isMultipartRequest(request())
                    ? new RequestPartServletServerHttpRequest(request(), input.name())
                    : null;
        } catch (MissingServletRequestPartException e) {
            return null;
        }
    }

    private Callable<Argument> unparsedBody(Input input) throws Exception {
        LimitedRequest request = new LimitedRequest(request(), bodyLimit, lease);
        if (!WholeBody.isReadWhole(input)) {
            return ready(resolveUnparsed(input, request, () -> {}));
        }
        try {
            Runnable makeRoom = announceWhole(input, request);
            return () -> resolveUnparsed(input, request, makeRoom);
        } catch (IOException | RuntimeException e) {
            return ready(failed(input, request, e));
        }
    }

    private Argument resolveUnparsed(Input input, LimitedRequest request, Runnable makeRoom) throws Exception {
        try {
            makeRoom.run();
            return new ObjectArgument(input, resolveWithin(request, input));
        } catch (IOException | ServletException | RuntimeException e) {
            return failed(input, request, e);
        }
    }

    private Argument failed(Input input, LimitedRequest request, Exception e) {
        Argument argument = new ObjectArgument(input, null);
        boolean absent = e instanceof MissingServletRequestPartException
                || (e instanceof MultipartException && !MultipartResolutionDelegate.isMultipartRequest(request))
                || (e instanceof HttpMessageNotReadableException && e.getCause() == null && request.isEmpty());
        if (absent) {
            argument.refuse(Complaint.of("required"));
        } else if (e instanceof IllegalArgumentException && input.named() && hasFaultyLength(part(input))) {
            argument.abandon(new MalformedParts(e));
        } else {
            keep(argument, e instanceof IOException broken ? unreadable(broken) : e, request);
        }
        return argument;
    }

    private Exception unreadable(IOException cause) {
        return new HttpMessageNotReadableException(
                "The body can't be read.", cause, new ServletServerHttpRequest(request()));
    }

    /**
     * Receives a body, unless it is a part or a form that the server has parsed already.
     *
     * @return what makes room for it, once the request has been admitted
     */
    private Runnable announceWhole(Input input, LimitedRequest request) throws IOException {
        // Spring makes such a body anew from the parameters, and reads any other from the stream.
        boolean parsed =
                isFormPost() && HttpMethod.POST.matches(request.getMethod()) && request.getQueryString() == null;
        if (input.named() || parsed) {
            MultipartRequest multipart = MultipartResolutionDelegate.resolveMultipartRequest(web);
            MultipartFile file = multipart == null || !input.named() ? null : multipart.getFile(input.name());
            long length =
                    file != null ? file.getSize() : input.named() ? 0 : TextInput.lengthOf(request.getParameterMap());
            lease.expect(length);
            return () -> WholeBody.makeRoom(plan, input, length, lease);
        }
        ReceivedBody received = request.receive(request.getInputStream());
        return () -> request.replay(WholeBody.take(plan, input, received, lease));
    }

    /** The server checks a request's Content-Length but not a part's, which Spring's converters take for an int. */
    private static boolean hasFaultyLength(@Nullable HttpInputMessage part) {
        try {
            return part != null && part.getHeaders().getContentLength() > Integer.MAX_VALUE;
        } catch (NumberFormatException e) {
            return true;
        }
    }

    private @Nullable Object resolveWithin(LimitedRequest request, Input input) throws Exception {
        NativeWebRequest limited = new ServletWebRequest(request, web.getNativeResponse(HttpServletResponse.class));
        return spring.resolveArgument(input.parameter(), model, limited, null);
    }

    private void keep(Argument argument, Exception failure, LimitedRequest request) {
        argument.abandon(request.exceeded() ? BodyLimit.passed(bodyLimit) : failure);
    }
}
