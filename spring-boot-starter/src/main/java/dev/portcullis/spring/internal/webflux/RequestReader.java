package dev.portcullis.spring.internal.webflux;

import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import dev.portcullis.spring.internal.paging.PagedRequest;
import dev.portcullis.spring.internal.reactor.Workers;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.Binders;
import dev.portcullis.spring.internal.web.BodyArgument;
import dev.portcullis.spring.internal.web.CookieEditor;
import dev.portcullis.spring.internal.web.FormArgument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import dev.portcullis.spring.internal.web.PagingArgument;
import dev.portcullis.spring.internal.web.RequestCall;
import dev.portcullis.spring.internal.web.SpringFormArgument;
import dev.portcullis.spring.internal.web.TextArgument;
import dev.portcullis.spring.internal.web.TextInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpCookie;
import org.springframework.http.codec.multipart.FormFieldPart;
import org.springframework.http.codec.multipart.Part;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.bind.support.WebExchangeDataBinder;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reads and binds all of a handler's inputs from one exchange. What the client got wrong is kept for the advice. */
final class RequestReader {

    /** With this, Spring's resolver finds a value and its default but doesn't convert it. */
    private static final BindingContext UNCONVERTED = new BindingContext() {
        @Override
        protected WebExchangeDataBinder createBinderInstance(@Nullable Object target, String name) {
            return new WebExchangeDataBinder(target, name) {
                @Override
                @SuppressWarnings("unchecked") // The resolver takes any object.
                public <T> @Nullable T convertIfNecessary(
                        @Nullable Object value, @Nullable Class<T> type, @Nullable MethodParameter parameter) {
                    return (T) value;
                }
            };
        }
    };

    private final MethodPlan plan;
    private final WebFluxStack stack;
    private final BindingContext context;
    private final ServerWebExchange exchange;
    private final MemoryLease lease;
    private final Workers workers;
    private final BodyReader bodies;
    private final Forms forms;

    /** The Pageables and Sorts that have been read, by their parameters' indexes. */
    private final Map<Integer, PagedRequest> paged = new HashMap<>(0);

    RequestReader(
            MethodPlan plan,
            WebFluxStack stack,
            BindingContext context,
            ServerWebExchange exchange,
            int bodyLimit,
            MemoryLease lease,
            Workers workers) {
        this.lease = lease;
        this.workers = workers;
        this.plan = plan;
        this.stack = stack;
        this.context = context;
        this.exchange = exchange;
        this.bodies = new BodyReader(plan, stack, context, exchange, bodyLimit, lease, workers);
        this.forms = new Forms(plan, context, exchange, lease);
    }

    Mono<BoundCall> read() {
        return plan.rejectsUnknownParameters()
                ? UnknownParameters.of(exchange, plan).flatMap(this::read)
                : read(List.of());
    }

    private Mono<BoundCall> read(List<Finding> unknown) {
        return Flux.fromIterable(plan.inputs())
                .concatMap(this::receive)
                .collectList()
                .delayUntil(this::admitAndDecode)
                .flatMap(inputs -> workers.call(
                        lease.isLarge()
                                || FormData.isMultipart(exchange.getRequest())
                                || inputs.stream().anyMatch(Received::slow),
                        () -> bind(inputs, unknown)));
    }

    private Mono<Void> admitAndDecode(List<Received> inputs) {
        Mono<Void> ready = Admission.of(lease);
        for (Received input : inputs) {
            Mono<Void> decoding = input.decoding();
            ready = decoding == null ? ready : ready.then(decoding);
        }
        return ready;
    }

    private Mono<Received> receive(Input input) {
        if (BodyReader.isLeftToSpring(plan, input)) {
            return Mono.just(Received.of(() -> new ObjectArgument(input, null)));
        }
        PagedRequest whole = input.paging() == null ? paged.get(input.index()) : null;
        if (whole != null) {
            return Mono.just(Received.of(() -> ObjectArgument.ofPaged(input, whole)));
        }
        return switch (input.role()) {
            case TEXT ->
                input.source() == Source.FORM
                        ? parts(input, parts -> Mono.just(text(input, parts.isEmpty() ? null : parts)))
                        : text(input);
            case FORM -> plan.isBoundBySpring(input) ? forms.resolve(input, stack) : forms.receive(input);
            case BODY -> bodies.parsed(input);
            case PAGING -> Mono.just(paging(input));
            case OBJECT ->
                switch (input.source()) {
                    case BODY -> bodies.unparsed(input);
                    case FORM -> parts(input, parts -> bodies.unparsed(input));
                    default ->
                        stack.resolve(input, context, exchange)
                                .singleOptional()
                                .map(value -> Received.of(() -> ObjectArgument.ofResolved(input, value.orElse(null))));
                };
        };
    }

    private Received paging(Input input) {
        PagedRequest shared = paged.computeIfAbsent(input.index(), unused -> stack.paged(input, context, exchange));
        return Received.of(() -> new PagingArgument(plan, input, Source.QUERY, shared));
    }

    private Mono<Received> text(Input input) {
        return sent(input, exchange)
                .flatMap(sent -> TextArgument.needsDefault(plan, input, sent)
                        ? sent(input, new EmptyExchange(exchange))
                                .map(fallback -> TextArgument.orDefault(plan, input, sent, fallback))
                                .defaultIfEmpty(sent)
                        : Mono.just(sent))
                .singleOptional()
                .map(sent -> text(input, sent.orElse(null)));
    }

    private Mono<Object> sent(Input input, ServerWebExchange from) {
        Class<?> type = input.parameter().getParameterType();
        return stack.resolve(input, UNCONVERTED, from)
                .filter(sent -> !(type == boolean.class && Boolean.FALSE.equals(sent)))
                // A name without "=" has no value.
                .map(sent -> sent instanceof List<?> several
                        ? several.stream()
                                .map(value -> value == null ? "" : value)
                                .toList()
                        : sent)
                .onErrorComplete(MissingRequestValueException.class)
                // Spring's answer to an absent optional primitive, which a `default` rule may yet fill.
                .onErrorComplete(failure -> type.isPrimitive() && failure.getClass() == IllegalStateException.class);
    }

    private Received text(Input input, @Nullable Object sent) {

        TextInput text = new TextInput(sent, lease);
        return Received.of(() -> text.read(plan, input, input.source(), memory -> {
            WebDataBinder binder = context.createDataBinder(exchange, input.name());
            if (sent instanceof HttpCookie cookie) {
                CookieEditor.register(binder, input, value -> new HttpCookie(cookie.getName(), value));
                return new TextArgument(plan, input, input.source(), cookie.getValue(), binder, memory);
            }
            return new TextArgument(plan, input, input.source(), sent, binder, memory);
        }));
    }

    /** Spring would hand the method a part of another kind than it declares, such as text for a file. */
    private Mono<Received> parts(Input input, Function<List<Part>, Mono<Received>> receive) {
        DeclaredType type = input.type().isOptional() ? input.type().content() : input.type();
        Class<?> kind = Part.class.isAssignableFrom(type.raw())
                ? type.raw()
                : type.item().raw();
        return FormData.parts(exchange, input.name())
                .flatMap(parts ->
                        !Part.class.isAssignableFrom(kind) || parts.stream().allMatch(kind::isInstance)
                                ? receive.apply(parts)
                                : Mono.just(Received.refused(input, kind == FormFieldPart.class ? "string" : "file")))
                .onErrorResume(Exception.class, failure -> Mono.just(Received.failed(input, failure)));
    }

    private BoundCall bind(List<Received> inputs, List<Finding> unknown) throws Exception {
        LocaleContext outer = LocaleContextHolder.getLocaleContext();
        LocaleContextHolder.setLocaleContext(exchange.getLocaleContext());
        lease.retain();
        try {
            List<Argument> arguments =
                    inputs.stream().map(input -> input.argument().get()).toList();
            RequestCall call = new RequestCall(
                    plan,
                    arguments,
                    unknown,
                    exchange.getAttributeOrDefault(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of()),
                    lease);
            Map<Integer, @Nullable Object> values = new HashMap<>();
            for (Argument argument : arguments) {
                if (!BodyReader.isLeftToSpring(plan, argument.input())) {
                    values.put(argument.input().index(), bind(argument));
                }
            }
            return new BoundCall(call, values);
        } finally {
            lease.endBinding();
            lease.release();
            LocaleContextHolder.setLocaleContext(outer);
        }
    }

    private @Nullable Object bind(Argument argument) throws Exception {
        if (argument instanceof TextArgument text) {
            return text.bind();
        }
        if (argument instanceof PagingArgument paging) {
            return paging.bind();
        }
        if (argument instanceof FormArgument form) {
            return forms.bind(form);
        }
        if (argument instanceof SpringFormArgument form) {
            return form.value();
        }
        if (argument instanceof BodyArgument body) {
            new Binders(
                            plan,
                            (target, name, type) -> context.createDataBinder(exchange, target, name, type),
                            context.getModel().asMap(),
                            WebExchangeBindException::new)
                    .apply(body, body.input().parameter());
            return body.bind();
        }
        if (argument.input().hasBindingResult()) {
            forms.standInForResult(argument.input());
        }
        return ((ObjectArgument) argument).bind();
    }
}
