package dev.portcullis.spring.internal.mvc;

import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.PagingInput;
import dev.portcullis.spring.internal.method.Source;
import dev.portcullis.spring.internal.paging.PagedRequest;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.CookieEditor;
import dev.portcullis.spring.internal.web.FormArgument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import dev.portcullis.spring.internal.web.PagingArgument;
import dev.portcullis.spring.internal.web.RequestCall;
import dev.portcullis.spring.internal.web.SpringFormArgument;
import dev.portcullis.spring.internal.web.TextArgument;
import dev.portcullis.spring.internal.web.TextInput;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.support.DefaultConversionService;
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
import org.springframework.web.multipart.MultipartRequest;
import org.springframework.web.multipart.support.MissingServletRequestPartException;
import org.springframework.web.multipart.support.MultipartResolutionDelegate;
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
            return new RequestCall(
                    plan, arguments, UnknownParameters.of(request(), plan), pathVariables(request()), lease);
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
        Map<Integer, PagedRequest> paged = new HashMap<>(0);
        for (Input input : plan.inputs()) {
            received.add(
                    switch (input.role()) {
                        case TEXT -> text(input);
                        case FORM ->
                            plan.isBoundBySpring(input)
                                    ? ready(new SpringFormArgument(input, isFormPost() ? Source.FORM : Source.QUERY))
                                    : form(input);
                        case BODY -> ready(body(input).parsed(bodies));
                        case PAGING -> ready(paging(input, paged));
                        case OBJECT ->
                            input.source() == Source.BODY || input.source() == Source.FORM
                                    ? body(input).unparsed()
                                    : ready(object(input, paged.get(input.index())));
                    });
        }
        return received;
    }

    private static Callable<Argument> ready(Argument argument) {
        return () -> argument;
    }

    /** {@code paged} has the Pageables and Sorts that have been read, by their parameters' indexes. */
    private Argument paging(Input input, Map<Integer, PagedRequest> paged) {
        PagingInput paging = Objects.requireNonNull(input.paging());
        PagedRequest shared = paged.computeIfAbsent(
                input.index(),
                unused -> new ServletPaging(
                                spring,
                                input.parameter(),
                                request(),
                                web.getNativeResponse(HttpServletResponse.class),
                                model,
                                binders)
                        .read(paging.format()));
        Source source = isFormPost() && !isInQuery(paging.sentName()) ? Source.FORM : Source.QUERY;
        return new PagingArgument(plan, input, source, shared);
    }

    private Argument object(Input input, @Nullable PagedRequest paged) throws Exception {
        return paged == null
                ? ObjectArgument.ofResolved(input, spring.resolveArgument(input.parameter(), model, web, binders))
                : ObjectArgument.ofPaged(input, paged);
    }

    private BodyInput body(Input input) {
        return new BodyInput(
                plan,
                input,
                web,
                new LimitedRequest(request(), bodyLimit, lease),
                limited -> spring.resolveArgument(input.parameter(), model, limited, null));
    }

    private HttpServletRequest request() {
        return Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class));
    }

    private Callable<Argument> text(Input input) throws Exception {
        Source source = input.source() == Source.QUERY && isFormPost() && !isInQuery(input.name())
                ? Source.FORM
                : input.source();
        WebDataBinder binder = binders.createBinder(web, null, input.name());
        Object sent = sent(input, web);
        if (sent instanceof Cookie cookie) {
            CookieEditor.register(binder, input, value -> {
                Cookie checked = (Cookie) cookie.clone();
                checked.setValue(value);
                return checked;
            });
            sent = cookie.getValue();
        }
        Object value = sent != null && TextArgument.needsDefault(plan, input, sent)
                ? TextArgument.orDefault(
                        plan, input, sent, sent(input, new ServletWebRequest(new EmptyRequest(request()))))
                : sent;
        return announced(input, source, sent, memory -> new TextArgument(plan, input, source, value, binder, memory));
    }

    private Callable<Argument> announced(
            Input input, Source source, @Nullable Object sent, Function<MemoryEstimate, Argument> reading) {
        TextInput text = new TextInput(sent, lease);
        return () -> text.read(plan, input, source, reading);
    }

    /** Without a binder factory, Spring's resolver finds the value and its default but doesn't convert it. */
    private @Nullable Object sent(Input input, NativeWebRequest from) throws Exception {
        MethodParameter parameter = input.parameter();
        try {
            Object sent = spring.resolveArgument(parameter, model, from, null);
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
                name -> request.getHeader(name) == null ? null : Collections.list(request.getHeaders(name)),
                plan.forms().bystanders(this::isInModel));
        Source source = isFormPost() ? Source.FORM : Source.QUERY;
        return announced(
                input, source, parameters, memory -> new FormArgument(plan, input, source, offer, binder, memory));
    }

    /** Whether Spring takes a form object from the model or the session, or has it looked up by a path variable. */
    private boolean isInModel(Input form) {
        String name = ModelFactory.getNameForParameter(form.parameter());
        if (model != null && model.getModel().get(name) != null) {
            return true;
        }
        Class<?> type = form.parameter().nestedIfOptional().getNestedParameterType();
        return pathVariables(request()).containsKey(name)
                && !DefaultConversionService.getSharedInstance().canConvert(String.class, type)
                && request().getAttribute(ConversionService.class.getName()) instanceof ConversionService conversions
                && conversions.canConvert(String.class, type);
    }

    @SuppressWarnings("unchecked") // The attribute's documented type.
    private static Map<String, String> pathVariables(HttpServletRequest request) {
        Object variables = request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        return variables == null ? Map.of() : (Map<String, String>) variables;
    }
}
