package dev.portcullis.spring.internal.webflux;

import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.method.Envelopes;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.web.Binders;
import dev.portcullis.spring.internal.web.FormArgument;
import dev.portcullis.spring.internal.web.SpringFormArgument;
import dev.portcullis.spring.internal.web.TextInput;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.ui.Model;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.bind.support.WebExchangeDataBinder;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Does for one request's form objects what Spring does, with the checked tree in place of the parameters. */
final class Forms {

    private final MethodPlan plan;
    private final BindingContext context;
    private final ServerWebExchange exchange;
    private final MemoryLease lease;
    private final Map<String, Object> model;

    Forms(MethodPlan plan, BindingContext context, ServerWebExchange exchange, MemoryLease lease) {
        this.lease = lease;
        this.plan = plan;
        this.context = context;
        this.exchange = exchange;
        this.model = context.getModel().asMap();
    }

    Mono<Received> receive(Input input) {
        Mono<Received> form = FormData.parameters(exchange)
                .map(parameters -> {
                    TextInput text = new TextInput(parameters, lease);
                    return Received.of(() -> text.read(
                            plan, input, FormData.source(exchange), memory -> argument(input, parameters, memory)));
                })
                .onErrorResume(Exception.class, failure -> Mono.just(Received.failed(input, failure)));
        return awaitAttribute(name(input)).then(form);
    }

    /** Has Spring's own resolver bind a form, with binders whose validators wait for method security. */
    Mono<Received> resolve(Input input, WebFluxStack stack) {
        SpringFormArgument form = new SpringFormArgument(input, FormData.source(exchange));
        BindingContext deferring = new BindingContext() {
            @Override
            public Model getModel() {
                return context.getModel();
            }

            @Override
            public WebExchangeDataBinder createDataBinder(
                    ServerWebExchange from, @Nullable Object target, String name, @Nullable ResolvableType type) {
                return form.deferring(plan, context.createDataBinder(from, target, name, type));
            }
        };
        return stack.resolve(input, deferring, exchange)
                .singleOptional()
                .map(value -> form.bound(value.orElse(null)))
                .onErrorResume(WebExchangeBindException.class, unconverted -> {
                    // Spring would wait for ever for the result of an object that it could not construct.
                    model.put(BindingResult.MODEL_KEY_PREFIX + name(input), unconverted.getBindingResult());
                    return Mono.just(form.refused(unconverted.getBindingResult()));
                })
                .map(bound -> Received.of(() -> bound))
                .onErrorResume(Exception.class, failure -> Mono.just(Received.failed(input, failure)));
    }

    /** A {@code @ModelAttribute} method may give the object to fill as a publisher, under a name such as userMono. */
    private Mono<Void> awaitAttribute(String name) {
        for (Map.Entry<String, Object> attribute : model.entrySet()) {
            ReactiveAdapter adapter =
                    ReactiveAdapterRegistry.getSharedInstance().getAdapter(null, attribute.getValue());
            if (adapter != null
                    && (attribute.getKey().equals(name)
                            || attribute.getKey().equals(name + ClassUtils.getShortName(adapter.getReactiveType())))) {
                return Mono.from(adapter.toPublisher(model.remove(attribute.getKey())))
                        .doOnNext(value -> model.put(name, value))
                        .then();
            }
        }
        return Mono.empty();
    }

    private FormArgument argument(Input input, Map<String, ?> parameters, MemoryEstimate memory) {
        FormArgument.Offer offer = new FormArgument.Offer(
                parameters,
                exchange.getAttributeOrDefault(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of()),
                exchange.getRequest().getHeaders()::get,
                plan.forms().bystanders(form -> model.get(name(form)) != null));
        return new FormArgument(plan, input, FormData.source(exchange), offer, binder(input, null), memory);
    }

    /** The value to call the method with, or a placeholder. */
    @Nullable
    Object bind(FormArgument form) {
        Input input = form.input();
        String name = name(input);
        WebDataBinder binder = form.deferring(plan, binder(input, model.get(name)));
        if (binder.getTarget() == null) {
            form.construct(binder);
        }
        BindingResult result = binder.getBindingResult();
        Object target = binder.getTarget();
        if (target != null && !result.hasErrors()) {
            form.fill(binder);
            Object[] hints = Binders.hints(input.parameter());
            if (hints != null) {
                binder.validate(hints);
            }
            model.put(name, target);
        }
        model.put(BindingResult.MODEL_KEY_PREFIX + name, result);
        form.conclude(result, () -> new WebExchangeBindException(input.parameter(), result));
        return Envelopes.withContent(input, null, target);
    }

    /** Spring must find a BindingResult for an input that could not be read, though the method will not run. */
    void standInForResult(Input input) {
        model.put(
                BindingResult.MODEL_KEY_PREFIX + name(input),
                binder(input, null).getBindingResult());
    }

    private WebDataBinder binder(Input input, @Nullable Object target) {
        return context.createDataBinder(
                exchange, target, name(input), ResolvableType.forMethodParameter(input.emitted()));
    }

    private static String name(Input input) {
        ModelAttribute attribute = input.parameter().getParameterAnnotation(ModelAttribute.class);
        return attribute != null && !attribute.name().isEmpty()
                ? attribute.name()
                : Conventions.getVariableNameForParameter(input.parameter());
    }
}
