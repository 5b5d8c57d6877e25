package dev.portcullis.spring.internal.reactor;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.internal.method.CallStyle;
import dev.portcullis.spring.internal.method.Envelopes;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.Latency;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Publishers;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.aopalliance.intercept.MethodInvocation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.core.ReactiveAdapter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Checks a call with Java values whose result is a publisher. A violation is that publisher's error. */
public final class PublisherCalls implements CallStyle {

    private static final Log LOG = LogFactory.getLog(PublisherCalls.class);

    private final Workers workers;
    private final Set<MethodPlan> warnedOf = ConcurrentHashMap.newKeySet();

    public PublisherCalls(Workers workers) {
        this.workers = workers;
    }

    @Override
    public boolean covers(MethodPlan plan, MethodInvocation invocation) {
        return Publishers.canDefer(invocation.getMethod())
                || (Schedulers.isInNonBlockingThread() && plan.latency() == Latency.LOOKUPS);
    }

    @Override
    public @Nullable Object proceed(MethodPlan plan, MethodInvocation invocation) throws Throwable {
        if (!Publishers.canDefer(invocation.getMethod())) {
            warnOnce(plan);
            plan.checkCall(invocation);
            return invocation.proceed();
        }
        DeferredCall call = new DeferredCall((ProxyMethodInvocation) invocation);
        if (plan.latency() != Latency.NONE || plan.inputs().stream().anyMatch(input -> input.publisher() != null)) {
            return call.after(checked(plan, call));
        }
        try {
            plan.checkCall(invocation);
        } catch (ViolationException invalid) {
            return call.after(Mono.error(invalid));
        }
        return invocation.proceed();
    }

    private void warnOnce(MethodPlan plan) {
        if (warnedOf.add(plan)) {
            LOG.warn(plan.method() + " has look-ups and was called on an event loop, which they block."
                    + " Make it return a Mono or Flux, or call it on another scheduler.");
        }
    }

    /** At each subscription, awaits the publishers among the arguments and checks them all. */
    public Mono<@Nullable Object[]> checked(MethodPlan plan, DeferredCall call) {
        return Mono.defer(() -> {
            @Nullable Object[] arguments = call.arguments();
            return Flux.fromIterable(plan.inputs())
                    .filter(input -> input.publisher() != null)
                    .concatMap(input -> awaited(input, arguments[input.index()])
                            .doOnSuccess(value -> arguments[input.index()] = value))
                    .then(workers.call(plan.latency() != Latency.NONE, () -> {
                        plan.checkCall(call.target(), arguments);
                        return arguments;
                    }));
        });
    }

    /** An argument with its publisher replaced by what that emits: a value, or a list of them. */
    public static Mono<Object> awaited(Input input, @Nullable Object argument) {
        ReactiveAdapter adapter = input.publisher();
        Object publisher = Envelopes.content(input, argument);
        if (adapter == null || publisher == null) {
            return Mono.justOrEmpty(argument);
        }
        Flux<Object> items = Flux.from(adapter.toPublisher(publisher));
        Mono<Object> value = input.isStream() ? items.collectList().cast(Object.class) : items.singleOrEmpty();
        return input.isEnveloped()
                ? value.singleOptional()
                        .mapNotNull(content -> Envelopes.refilled(input, argument, content.orElse(null)))
                : value;
    }
}
