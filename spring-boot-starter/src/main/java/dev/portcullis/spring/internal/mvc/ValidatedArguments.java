package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.memory.MemoryBudget;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.MethodPlans;
import dev.portcullis.spring.internal.method.Source;
import dev.portcullis.spring.internal.web.Argument;
import dev.portcullis.spring.internal.web.Binders;
import dev.portcullis.spring.internal.web.BodyArgument;
import dev.portcullis.spring.internal.web.FormArgument;
import dev.portcullis.spring.internal.web.ObjectArgument;
import dev.portcullis.spring.internal.web.PagingArgument;
import dev.portcullis.spring.internal.web.RequestCall;
import dev.portcullis.spring.internal.web.SpringFormArgument;
import dev.portcullis.spring.internal.web.TextArgument;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.HandlerMethodArgumentResolverComposite;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;

/**
 * Resolves the arguments of validated handlers, ahead of Spring's own resolvers. The first of them makes it read the
 * whole request, since rules read each other's fields.
 */
public final class ValidatedArguments implements HandlerMethodArgumentResolver {

    private final MethodPlans plans;
    private final HandlerMethodArgumentResolver spring;
    private final BodyReader bodies;
    private final int bodyLimit;
    private final MemoryBudget budget;

    private ValidatedArguments(
            MethodPlans plans,
            HandlerMethodArgumentResolver spring,
            BodyReader bodies,
            int bodyLimit,
            MemoryBudget budget) {
        this.budget = budget;
        this.plans = plans;
        this.spring = spring;
        this.bodies = bodies;
        this.bodyLimit = bodyLimit;
    }

    public static void install(
            RequestMappingHandlerAdapter adapter, MethodPlans plans, int bodyLimit, MemoryBudget budget) {
        List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>(MvcStack.resolversOf(adapter));
        HandlerMethodArgumentResolver spring = new HandlerMethodArgumentResolverComposite().addResolvers(resolvers);
        BodyReader bodies = new BodyReader(adapter.getMessageConverters(), resolvers);
        resolvers.add(0, new ValidatedArguments(plans, spring, bodies, bodyLimit, budget));
        adapter.setArgumentResolvers(resolvers);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        MethodPlan plan = planOf(parameter);
        return plan != null
                && plan.method().handler()
                && plan.inputs().stream().anyMatch(input -> input.index() == parameter.getParameterIndex());
    }

    private @Nullable MethodPlan planOf(MethodParameter parameter) {
        Method method = parameter.getMethod();
        return method == null ? null : plans.find(parameter.getContainingClass(), method);
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binderFactory)
            throws Exception {
        MethodPlan plan = Objects.requireNonNull(planOf(parameter));
        WebDataBinderFactory binders = Objects.requireNonNull(binderFactory);
        RequestCall call = WaitingCalls.of(web);
        if (call == null || !call.plan().equals(plan)) {
            call = new RequestReader(plan, web, model, binders, spring, bodies, bodyLimit, budget.lease()).read();
            WaitingCalls.put(web, call);
        }
        Argument argument = call.argument(parameter.getParameterIndex());
        if (argument instanceof TextArgument text) {
            return exposed(text.input(), text.bind(), web);
        }
        if (argument instanceof PagingArgument paging) {
            return paging.bind();
        }
        if (argument instanceof FormArgument form) {
            return new FormResolver(form).resolve(parameter, model, web, new DeferringBinders(plan, form, binders));
        }
        if (argument instanceof SpringFormArgument form) {
            try {
                return form.bound(spring.resolveArgument(
                                parameter, model, web, new DeferringBinders(plan, form, binders)))
                        .value();
            } catch (MethodArgumentNotValidException unconverted) {
                return form.refused(unconverted.getBindingResult()).value();
            }
        }
        if (argument instanceof BodyArgument body) {
            new Binders(
                            plan,
                            (target, name, type) -> binders.createBinder(web, target, name, type),
                            model == null ? new HashMap<>() : model.getModel(),
                            MethodArgumentNotValidException::new)
                    .apply(body, parameter);
            return body.bind();
        }
        return ((ObjectArgument) argument).bind();
    }

    /** Views see path variables, and Spring's resolver has only given them the text. */
    @SuppressWarnings("unchecked") // The attribute's documented type.
    private static @Nullable Object exposed(Input input, @Nullable Object value, NativeWebRequest web) {
        if (input.source() == Source.PATH
                && web.getAttribute(View.PATH_VARIABLES, RequestAttributes.SCOPE_REQUEST)
                        instanceof Map<?, ?> variables) {
            ((Map<String, @Nullable Object>) variables).replace(input.name(), value);
        }
        return value;
    }
}
