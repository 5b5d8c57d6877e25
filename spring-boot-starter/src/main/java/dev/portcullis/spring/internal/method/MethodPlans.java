package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.config.DoubtfulRules;
import dev.portcullis.spring.internal.config.SchemaRegistry;
import dev.portcullis.spring.internal.constraints.ConstraintRuntime;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.ObjectMapper;

/** The registry of validated methods. Each is compiled once, at start-up or at a call that comes earlier. */
public final class MethodPlans {

    private final ValidatedMethods methods;
    private final SingletonSupplier<SchemaCompiler> compiler;
    private final NamedSchemas schemas;
    private final SingletonSupplier<List<WebStack>> stacks;
    private final SingletonSupplier<List<ViolationListener>> listeners;
    private final ObjectProvider<ConstraintRuntime> constraints;
    private final DoubtfulRules doubts;
    private final ConfigurableListableBeanFactory beans;
    private final Map<ValidatedMethod, MethodPlan> plans = new ConcurrentHashMap<>();
    private final Map<ValidatedMethod, ResultCheck> results = new ConcurrentHashMap<>();
    private final Map<List<Object>, List<Input>> handlerInputs = new ConcurrentHashMap<>();

    public MethodPlans(
            ValidatedMethods methods,
            Supplier<SchemaCompiler> compiler,
            NamedSchemas schemas,
            ObjectProvider<WebStack> stacks,
            ObjectProvider<ViolationListener> listeners,
            ObjectProvider<ConstraintRuntime> constraints,
            DoubtfulRules doubts,
            ConfigurableListableBeanFactory beans) {
        this.methods = methods;
        this.compiler = SingletonSupplier.of(compiler);
        this.schemas = schemas;
        this.stacks = SingletonSupplier.of(() -> stacks.orderedStream().toList());
        this.listeners = SingletonSupplier.of(() -> listeners.orderedStream().toList());
        this.constraints = constraints;
        this.doubts = doubts;
        this.beans = beans;
    }

    /** The plan of each validated method of each bean, lazy ones included, by class and method. */
    public List<MethodPlan> all() {
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.containsSingleton(name)
                            || beans.getBeanDefinition(name).isAbstract()
                    ? null
                    : beans.getType(name, false);
            if (type != null) {
                Constructors.requireUnannotatedBean(type);
                methods.of(type).forEach(ProxyReach::require);
                if (methods.anyIn(type)) {
                    ProxyReach.requireWorkingHandlers(type);
                }
            }
        }
        return methods.found(Requested::checksArguments).stream()
                .sorted(Comparator.comparing(method -> method.owner().getName()))
                .map(this::planOf)
                .toList();
    }

    /** The plan for a call to {@code method} on an instance of {@code type}, or null if it is not validated. */
    public @Nullable MethodPlan find(Class<?> type, Method method) {
        ValidatedMethod validated = methods.find(type, method);
        return validated == null ? null : planOf(validated);
    }

    /** The same for the check of its result. */
    @Nullable
    ResultCheck findResult(Class<?> type, Method method) {
        ValidatedMethod validated = methods.findWithResult(type, method);
        return validated == null ? null : resultOf(validated);
    }

    /** Compiles the check of each method's result, and gives those methods. It follows {@link #all}. */
    List<ValidatedMethod> allWithResults() {
        List<ValidatedMethod> found = methods.found(Requested::checksResult);
        found.forEach(this::resultOf);
        return found;
    }

    private MethodPlan planOf(ValidatedMethod method) {
        return once(plans, method, this::compile);
    }

    private ResultCheck resultOf(ValidatedMethod method) {
        return once(results, method, each -> new ResultCheck(each, schemas, compiler(), constraints.getIfAvailable()));
    }

    /** Compiling may create beans that call validated methods, so it holds no lock. */
    private <T> T once(
            Map<ValidatedMethod, T> known, ValidatedMethod method, Function<ValidatedMethod, T> compilation) {
        T found = known.get(method);
        if (found != null) {
            return found;
        }
        T compiled =
                doubts.inMethod(method.toString(), () -> using(method.schemaNames(), () -> compilation.apply(method)));
        return Objects.requireNonNullElse(known.putIfAbsent(method, compiled), compiled);
    }

    <T> T using(List<String> schemaNames, Supplier<T> compilation) {
        return schemas instanceof SchemaRegistry registry
                ? registry.using(schemaNames, compilation)
                : compilation.get();
    }

    private MethodPlan compile(ValidatedMethod method) {
        WebStack stack = method.handler() ? stack() : null;
        PagingRules paging = new PagingRules(method, stack, schemas, compiler().settings(), this::resolved);
        List<Input> inputs = paging.inputs();
        Constructors.requireUnannotatedIn(inputs);
        MethodPlan plan = new MethodPlan(
                method,
                paging,
                schemas,
                compiler(),
                stack,
                this::resolved,
                listeners::obtain,
                constraints.getIfAvailable());
        new HiddenFields(method, schemas, compiler().settings(), stack).report(inputs);
        UncheckedConstraints.report(method, plan.withoutBystanders(), stack, beans.getBeanClassLoader());
        return plan;
    }

    /** Reports the handlers that have no plan, though their inputs have rules. It follows {@link #all}. */
    void doubtUnvalidatedHandlers() {
        new UncheckedRules(methods, this, doubts).report(beans);
    }

    SchemaCompiler compiler() {
        return compiler.obtain();
    }

    WebStack stack() {
        return stacks.obtain().stream().findFirst().orElseGet(() -> new NoWebStack(beans));
    }

    private String resolved(String name) {
        return Objects.requireNonNullElse(beans.resolveEmbeddedValue(name), name);
    }

    /** An input for each parameter of any handler, validated or not; or none if they have no names. */
    public List<Input> inputsOfHandler(Class<?> owner, Method handler) {
        return handlerInputs.computeIfAbsent(List.of(owner, handler), unused -> {
            try {
                return new Inputs(ValidatedMethod.plainHandler(owner, handler), stack(), this::resolved).all();
            } catch (SchemaException nameless) {
                return List.of();
            }
        });
    }

    /** The mapper that reads a body as JSON, or null. */
    public @Nullable ObjectMapper jsonMapper(Input body) {
        return stack().jsonMapper(body.type().raw());
    }
}
