package dev.portcullis.spring.test;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.CoroutinesUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Flux;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Calls a method that is no handler, as another bean would. */
final class JavaCall {

    private JavaCall() {}

    static Outcome make(DryRun run, CallInput input, ApplicationContext context) {
        @Nullable Object[] arguments = arguments(run, input, context);
        Object proxy = run.proxy();
        Method method = declarationOn(proxy, run);
        ReflectionUtils.makeAccessible(method);
        try {
            Object result = KotlinDetector.isSuspendingFunction(method)
                    ? Publishers.invokeSuspending(method, proxy, arguments)
                    : method.invoke(proxy, arguments);
            // A method that returns a publisher is validated when that is subscribed to.
            if (result != null && ClassUtils.isPresent("reactor.core.publisher.Flux", null)) {
                Publishers.await(result);
            }
            return Outcome.ofJavaCall(null);
        } catch (InvocationTargetException thrown) {
            return Outcome.ofJavaCall(thrown.getCause());
        } catch (IllegalAccessException | RuntimeException | DryRun.MethodReached thrown) {
            return Outcome.ofJavaCall(thrown);
        }
    }

    /** A JDK proxy has the method only as one of its interfaces declares it. */
    private static Method declarationOn(Object proxy, DryRun run) {
        if (run.method().getDeclaringClass().isInstance(proxy)) {
            return run.method();
        }
        return Stream.of(proxy.getClass().getInterfaces())
                .flatMap(each -> Stream.of(each.getMethods()))
                .filter(run::isTested)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        run.method() + " can't be called, since none of the bean's interfaces declares it."));
    }

    private static @Nullable Object[] arguments(DryRun run, CallInput input, ApplicationContext context) {
        Method method = run.method();
        if (!input.headers().isEmpty()) {
            throw new IllegalArgumentException(method.getName() + " is no handler, so it takes no headers.");
        }
        // For a suspending function these leave out the continuation.
        String[] found = new DefaultParameterNameDiscoverer().getParameterNames(method);
        List<String> names = found == null ? List.of() : Arrays.asList(found);
        @Nullable Object[] arguments = new Object[method.getParameterCount()];
        input.params().forEach((name, value) -> {
            if (!names.contains(name)) {
                throw new IllegalArgumentException(
                        method.getName() + " has no parameter \"" + name + "\". It has " + names + ".");
            }
            arguments[names.indexOf(name)] = value;
        });
        if (input.body() != null) {
            int[] free = IntStream.range(0, names.size())
                    .filter(index -> !input.params().containsKey(names.get(index)))
                    .toArray();
            if (free.length != 1) {
                throw new IllegalArgumentException(
                        "Give a param for all but one of " + names + ", which takes the body.");
            }
            arguments[free[0]] = read(input.body(), run, free[0], context);
        }
        for (int i = 0; i < names.size(); i++) {
            Class<?> type = method.getParameterTypes()[i];
            if (arguments[i] instanceof Integer number && ClassUtils.resolvePrimitiveIfNecessary(type) == Long.class) {
                arguments[i] = number.longValue();
            } else if (!ClassUtils.isAssignableValue(type, arguments[i])) {
                throw new IllegalArgumentException(
                        "Give the parameter \"" + names.get(i) + "\" a value of the type " + type.getTypeName() + ".");
            }
        }
        return arguments;
    }

    private static @Nullable Object read(String json, DryRun run, int index, ApplicationContext context) {
        JsonMapper mapper = context.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared);
        try {
            return mapper.readValue(
                    json,
                    mapper.constructType(GenericTypeResolver.resolveType(
                            run.method().getGenericParameterTypes()[index], run.beanClass())));
        } catch (JacksonException unreadable) {
            throw new IllegalArgumentException(
                    run.method().getName() + " takes Java values, and the body can't be read as one.", unreadable);
        }
    }

    /** Loaded only if the application has Reactor. */
    private static final class Publishers {

        static Object invokeSuspending(Method method, Object proxy, @Nullable Object[] arguments) {
            return CoroutinesUtils.invokeSuspendingFunction(method, proxy, arguments);
        }

        static void await(Object result) {
            ReactiveAdapter adapter =
                    ReactiveAdapterRegistry.getSharedInstance().getAdapter(null, result);
            if (adapter != null) {
                Flux.from(adapter.toPublisher(result)).blockLast();
            }
        }
    }
}
