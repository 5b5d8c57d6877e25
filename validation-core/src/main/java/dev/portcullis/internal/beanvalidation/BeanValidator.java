package dev.portcullis.internal.beanvalidation;

import dev.portcullis.Portcullis;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.LazyLoading;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.engine.ObjectEvaluator;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.tree.Coverage;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.executable.ExecutableValidator;
import jakarta.validation.metadata.BeanDescriptor;
import java.lang.reflect.Method;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs jakarta.validation constraints on Portcullis's evaluator. The starter asks it for compiled checks, and an
 * application that has no provider gets it as its {@code Validator}. It is thread-safe.
 */
public final class BeanValidator implements jakarta.validation.Validator {
    private final ConstraintSettings settings;
    private final ConstraintMessages messages;
    private final Wording wording;
    private final ProviderFallback provider;
    private final DeclarationReader reader;
    private final ConstraintTrees trees;
    private final ObjectEvaluator evaluator;

    private final int mostErrors;
    private final Map<Class<?>, ConstraintCheck> byClass = new ConcurrentHashMap<>();
    private final Map<List<Object>, ConstraintCheck> others = new ConcurrentHashMap<>();
    private final ExecutableValidator executables = new MethodValidator(this);

    public BeanValidator(Portcullis portcullis) {
        this(SchemaCompiler.of(portcullis), ConstraintSettings.plain());
    }

    public BeanValidator(SchemaCompiler compiler, ConstraintSettings settings) {
        Clock clock = compiler.settings().clock();
        Limits limits = compiler.settings().limits();
        this.settings = settings;
        this.messages = new ConstraintMessages(settings.messages(), settings.loader());
        this.wording = new Wording(Wording.BUILT_IN.texts(), compiler.messages());
        this.provider = new ProviderFallback(settings);
        this.reader = new DeclarationReader(
                new KnownContainers(settings.loader()),
                new ConstraintNodes(
                        new StandardConstraints(clock, limits),
                        new ApplicationValidators(settings.validators(), clock),
                        messages));
        this.trees = new ConstraintTrees(reader, provider);
        this.evaluator = new ObjectEvaluator(limits, clock, compiler.fastPath());

        this.mostErrors = limits.errors();
    }

    /** The check of objects of a class and its subclasses. Throws a {@link SchemaException} for what nothing can run. */
    public ConstraintCheck ofObjects(Class<?> type, List<Class<?>> groups) {
        Supplier<ConstraintCheck> compilation =
                () -> new TreeCheck(this, evaluator, trees.ofObject(type, groups), null);
        return groups.isEmpty()
                ? cached(byClass, type, compilation)
                : cached(others, List.of(type, groups), compilation);
    }

    /** The same for the items of containers, of which each is inside the one before. */
    public ConstraintCheck ofItems(List<Class<?>> containers, Class<?> item, List<Class<?>> groups) {
        return new TreeCheck(this, evaluator, trees.ofItems(containers, item, groups), null);
    }

    /** The check of a method's arguments. {@code declarations} are the method and those that it overrides. */
    public ConstraintCheck ofParameters(Class<?> owner, List<Method> declarations, List<Class<?>> groups) {
        Method method = declarations.get(0);
        Class<?>[] named = groups.toArray(Class<?>[]::new);
        return ofMethod(
                () -> ConstrainedMembers.ofParameters(owner, declarations, reader),
                method,
                groups,
                (bean, values) -> provider.get().forExecutables().validateParameters(bean, method, values, named));
    }

    /** The same for its return value, which the check takes as an array of one. */
    public ConstraintCheck ofReturnValue(Class<?> owner, List<Method> declarations, List<Class<?>> groups) {
        Method method = declarations.get(0);
        Class<?>[] named = groups.toArray(Class<?>[]::new);
        return ofMethod(
                () -> ConstrainedMembers.ofReturnValue(owner, declarations, reader),
                method,
                groups,
                (bean, values) -> provider.get().forExecutables().validateReturnValue(bean, method, values[0], named));
    }

    private ConstraintCheck ofMethod(
            Supplier<ConstrainedMembers> reading,
            Method method,
            List<Class<?>> groups,
            BiFunction<Object, @Nullable Object[], Set<ConstraintViolation<Object>>> asking) {
        ConstrainedMembers members = provider.unlessNeeded(reading);
        return members == null
                ? new ProvidedCheck(this, method, mostErrors, asking)
                : new TreeCheck(this, evaluator, trees.ofMembers(members, groups), method);
    }

    /** Reads a class now if its instances can stand where a checked class is declared, so that start-up finds a mistake. */
    public void prepareSubclass(Class<?> type) {
        if (trees.mayMeet(type)) {
            ofObjects(type, List.of());
        }
    }

    /** The groups that the constraints of the classes that it has met are in. */
    public Set<Class<?>> knownGroups() {
        return trees.groups();
    }

    ConstraintCheck cached(List<Object> key, Supplier<ConstraintCheck> compilation) {
        return cached(others, key, compilation);
    }

    private static <K> ConstraintCheck cached(
            Map<K, ConstraintCheck> cache, K key, Supplier<ConstraintCheck> compilation) {
        ConstraintCheck check = cache.get(key);
        if (check == null) {
            check = compilation.get();
            cache.put(key, check);
        }
        return check;
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validate(@Nullable T object, Class<?>... groups) {
        if (object == null) {
            throw new IllegalArgumentException("The object to validate is null.");
        }
        Object loaded = LazyLoading.resolve(object);
        return asSet(ofObjects(loaded.getClass(), List.of(groups)).check(null, loaded, Coverage.ALL));
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateProperty(T object, String property, Class<?>... groups) {
        ConstraintCheck check = ofProperty(object.getClass(), property, groups);
        return check == null
                ? provider.get().validateProperty(object, property, groups)
                : asSet(check.check(null, object, Coverage.ALL));
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateValue(
            Class<T> type, String property, @Nullable Object value, Class<?>... groups) {
        ConstraintCheck check = ofProperty(type, property, groups);
        Unfinished standIn = new Unfinished(type, Collections.singletonMap(property, value), null, Set.of());
        return check == null
                ? provider.get().validateValue(type, property, value, groups)
                : asSet(check.check(null, standIn, Coverage.ALL));
    }

    /** Null if the class is left to the provider. */
    private @Nullable ConstraintCheck ofProperty(Class<?> type, String property, Class<?>[] groups) {
        if (!ConstrainedMembers.hasProperty(type, property)) {
            throw new IllegalArgumentException(type.getName() + " has no property \"" + property + "\" of its own.");
        }
        ConstrainedMembers members = trees.membersOf(type);
        return members == null
                ? null
                : cached(
                        List.of(type, property, List.of(groups)),
                        () -> new TreeCheck(
                                this, evaluator, trees.ofProperty(members, property, List.of(groups)), null));
    }

    @SuppressWarnings("unchecked") // Each failure's root bean is the one that was given.
    static <T> Set<ConstraintViolation<T>> asSet(ConstraintCheck.Result result) {
        Set<?> failures = result.failures().isEmpty()
                ? Collections.emptySet()
                : ConstraintFailure.asViolations(result.failures());
        return (Set<ConstraintViolation<T>>) failures;
    }

    @Override
    public BeanDescriptor getConstraintsForClass(Class<?> type) {
        return providerFor("describe a class's constraints").getConstraintsForClass(type);
    }

    jakarta.validation.Validator providerFor(String task) {
        if (settings.provider() == null) {
            throw new UnsupportedOperationException(
                    "Portcullis does not " + task + ". Add spring-boot-starter-validation for that.");
        }
        return provider.get();
    }

    @Override
    public ExecutableValidator forExecutables() {
        return executables;
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return Unwrap.as(this, type);
    }

    /** A property as its constraints see it, or null. */
    @Nullable
    Object read(Object bean, ObjectStep.Property property) {
        ConstrainedMembers members = bean instanceof Unfinished ? null : trees.membersOf(bean.getClass());
        return members == null
                ? null
                : members.all().stream()
                        .filter(each -> each.extractor().step().equals(property))
                        .findFirst()
                        .map(each -> each.extractor().read(bean))
                        .orElse(null);
    }

    ConstraintMessages messages() {
        return messages;
    }

    Wording wording() {
        return wording;
    }

    Locale locale() {
        return settings.locale().get();
    }
}
