package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Recognizes Mono, Flux, Flow and the like. Where the application lacks Reactor, no type is one. */
public final class Publishers {

    private static final boolean REACTOR = isPresent("reactor.core.publisher.Mono");
    private static final boolean COROUTINES = isPresent("kotlinx.coroutines.reactor.MonoKt");

    /** These pass a subscriber's context on. */
    private static final Set<String> RESULTS = Set.of(
            "reactor.core.publisher.Mono",
            "reactor.core.publisher.Flux",
            "org.reactivestreams.Publisher",
            "kotlinx.coroutines.flow.Flow");

    private Publishers() {}

    private static boolean isPresent(String type) {
        return ClassUtils.isPresent(type, Publishers.class.getClassLoader());
    }

    /** The adapter that can make a publisher of exactly this type, or null. */
    public static @Nullable ReactiveAdapter adapter(Class<?> type) {
        ReactiveAdapter adapter =
                REACTOR ? ReactiveAdapterRegistry.getSharedInstance().getAdapter(type) : null;
        // The adapter for a CompletionStage makes a CompletableFuture.
        boolean makesIt = adapter != null && (adapter.getReactiveType() == type || type == CompletableFuture.class);
        return adapter != null && makesIt && !adapter.isNoValue() ? adapter : null;
    }

    /** Whether a call's checks can wait until somebody subscribes to its result. */
    public static boolean canDefer(Method method) {
        return KotlinDetector.isSuspendingFunction(method)
                ? COROUTINES
                : RESULTS.contains(method.getReturnType().getName()) && adapter(method.getReturnType()) != null;
    }

    /** Fails if a method has rules for a publisher but must answer before that has emitted. */
    static void requireAwaitable(Method method, List<Input> inputs) {
        for (Input input : inputs) {
            if (input.publisher() != null && !canDefer(method)) {
                throw new SchemaException(
                        input.name(),
                        "A publisher can be checked only by a method that can wait for it.",
                        "Return a Mono, Flux or Flow, or take the value itself.");
            }
        }
    }

    static Object emitting(ReactiveAdapter adapter, @Nullable Object content) {
        return Replay.of(adapter, content);
    }

    /** A publisher of the same kind with each value changed. One that could have had a single value gives null for none. */
    static Object mapped(Object publisher, UnaryOperator<@Nullable Object> change) {
        ReactiveAdapter adapter = ReactiveAdapterRegistry.getSharedInstance().getAdapter(null, publisher);
        return Replay.mapped(Objects.requireNonNull(adapter), publisher, change);
    }

    /** Kept apart, so that Reactor is loaded only for a publisher. */
    private static final class Replay {

        static Object mapped(ReactiveAdapter adapter, Object source, UnaryOperator<@Nullable Object> change) {
            Flux<Object> values = Flux.from(adapter.toPublisher(source));
            return adapter.fromPublisher(
                    adapter.isMultiValue()
                            ? values.mapNotNull(change)
                            : values.singleOrEmpty()
                                    .singleOptional()
                                    .mapNotNull(value -> change.apply(value.orElse(null))));
        }

        /** A publisher can't emit null, and Spring's decoders skip it too. */
        static Object of(ReactiveAdapter adapter, @Nullable Object content) {
            return adapter.fromPublisher(
                    adapter.isMultiValue() && content instanceof List<?> items
                            ? Flux.fromStream(() -> items.stream().filter(Objects::nonNull))
                            : Mono.justOrEmpty(content));
        }
    }
}
