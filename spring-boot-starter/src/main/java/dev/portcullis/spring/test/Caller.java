package dev.portcullis.spring.test;

import dev.portcullis.spi.Messages;
import dev.portcullis.spring.ValidationProblem.Entry;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.method.ValidatedMethods;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.context.reactive.ReactiveWebApplicationContext;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;

/** Makes a tester's calls: a request for a handler, and a Java call for any other method. */
final class Caller {

    private final ApplicationContext context;
    private final Supplier<Object> bean;
    private final SingletonSupplier<Dispatch> dispatch = SingletonSupplier.of(this::newDispatch);

    Caller(ApplicationContext context, Supplier<Object> bean) {
        if (context.getBeanProvider(MethodPlans.class).getIfAvailable() == null) {
            throw new IllegalStateException("This context validates nothing, since it lacks Portcullis's"
                    + " auto-configuration. Use @SpringBootTest, @WebMvcTest or @WebFluxTest.");
        }
        this.context = context;
        this.bean = bean;
    }

    List<Entry> call(Method method, CallInput input) {
        DryRun run = new DryRun(bean.get(), method);
        Outcome outcome = ValidatedMethods.isHandler(run.beanClass(), run.method())
                ? request(run, input)
                : JavaCall.make(run, input, context);
        if (outcome.invalid() != null) {
            return Entries.of(outcome.invalid(), context.getBean(Messages.class), outcome.language());
        }
        @Nullable Object[] arguments = run.argumentsAtMethod();
        if (arguments != null) {
            return Entries.ofBindingResults(
                    arguments,
                    context.getBean(MethodPlans.class).inputsOfHandler(run.beanClass(), run.method()),
                    outcome.parameters());
        }
        throw new IllegalStateException(
                "The call of " + method.getName() + " neither reached the method nor was refused with violations. "
                        + outcome.description(),
                outcome.failure());
    }

    private Outcome request(DryRun run, CallInput input) {
        Dispatch web = dispatch.obtain();
        MethodPlans plans = context.getBean(MethodPlans.class);
        return web.send(
                TestRequest.of(web.route(run), plans.inputsOfHandler(run.beanClass(), run.method()), input), run);
    }

    private Dispatch newDispatch() {
        if (context instanceof ReactiveWebApplicationContext) {
            return new WebFluxDispatch(context);
        }
        if (context instanceof WebApplicationContext) {
            return new MvcDispatch(context);
        }
        throw new IllegalStateException("A handler needs a web context, and this one has neither MVC nor WebFlux.");
    }
}
