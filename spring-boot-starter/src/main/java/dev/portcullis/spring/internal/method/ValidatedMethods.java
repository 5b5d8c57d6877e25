package dev.portcullis.spring.internal.method;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateResult;
import dev.portcullis.spring.ValidateTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.service.annotation.HttpExchange;

/** Finds the methods of a class that ask for validation. Each class is searched once. */
public final class ValidatedMethods {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private final Map<Class<?>, Map<Method, ValidatedMethod>> byClass = new ConcurrentHashMap<>();

    private final boolean runsConstraints;

    /** For an application that keeps its Bean Validation provider. */
    public ValidatedMethods() {
        this(false);
    }

    /** With {@code runsConstraints}, jakarta.validation's annotations ask for validation too. */
    public ValidatedMethods(boolean runsConstraints) {
        this.runsConstraints = runsConstraints;
    }

    public Collection<ValidatedMethod> of(Class<?> type) {
        return new LinkedHashSet<>(byDeclaration(type).values());
    }

    /** The method that a call to {@code method} on an instance of {@code type} runs, if its arguments are validated. */
    public @Nullable ValidatedMethod find(Class<?> type, Method method) {
        ValidatedMethod found = findAny(type, method);
        return found != null && found.requested().checksArguments() ? found : null;
    }

    /** The same if its result is. */
    @Nullable
    ValidatedMethod findWithResult(Class<?> type, Method method) {
        ValidatedMethod found = findAny(type, method);
        return found != null && found.requested().checksResult() ? found : null;
    }

    /** The same if either is. */
    public @Nullable ValidatedMethod findAny(Class<?> type, Method method) {
        Map<Method, ValidatedMethod> found = byDeclaration(type);
        if (found.isEmpty()) {
            return null;
        }
        ValidatedMethod direct = found.get(method);
        return direct != null || !method.isBridge()
                ? direct
                : found.get(BridgeMethodResolver.findBridgedMethod(method));
    }

    /** Those of every class that has been searched, of which something is asked. */
    List<ValidatedMethod> found(Predicate<Requested> asked) {
        return byClass.values().stream()
                .flatMap(methods -> methods.values().stream().distinct())
                .filter(method -> asked.test(method.requested()))
                .toList();
    }

    boolean anyIn(Class<?> type) {
        return !byDeclaration(type).isEmpty();
    }

    private Map<Method, ValidatedMethod> byDeclaration(Class<?> type) {
        Class<?> owner = ClassUtils.getUserClass(type);
        return byClass.computeIfAbsent(owner, this::search);
    }

    private Map<Method, ValidatedMethod> search(Class<?> owner) {
        Set<Class<?>> hierarchy = hierarchy(owner);
        boolean constrained = runsConstraints && ConstraintSearch.mayHaveAny(owner);
        if (!constrained && hierarchy.stream().noneMatch(AnnotationSearch::declaresAny)) {
            return Map.of();
        }
        Map<Method, ValidatedMethod> found = new LinkedHashMap<>();
        for (List<Method> declarations : overrideChains(owner, hierarchy)) {
            ValidatedMethod validated = inspect(owner, declarations, constrained);
            if (validated != null) {
                declarations.forEach(declaration -> found.put(declaration, validated));
            }
        }
        return found;
    }

    /** Each method of a class with the declarations that it overrides, in a stable order. */
    private static List<List<Method>> overrideChains(Class<?> owner, Set<Class<?>> hierarchy) {
        List<List<Method>> chains = new ArrayList<>();
        Map<String, List<List<Method>>> byName = new HashMap<>();
        for (Class<?> type : hierarchy) {
            for (Method method : AnnotationSearch.methodsOf(type)) {
                if (method.isSynthetic()) {
                    continue;
                }
                List<List<Method>> namesakes = byName.computeIfAbsent(method.getName(), name -> new ArrayList<>());
                List<Method> chain = namesakes.stream()
                        .filter(other -> overrides(owner, other.get(0), method))
                        .findFirst()
                        .orElse(null);
                if (chain == null) {
                    chain = new ArrayList<>();
                    namesakes.add(chain);
                    chains.add(chain);
                }
                chain.add(method);
            }
        }

        chains.sort(Comparator.comparing(chain -> chain.get(0).getName()));
        return chains;
    }

    private static Set<Class<?>> hierarchy(Class<?> owner) {
        Set<Class<?>> types = new LinkedHashSet<>();
        if (!Proxy.isProxyClass(owner)) {
            for (Class<?> type = owner; type != null && type != Object.class; type = type.getSuperclass()) {
                types.add(type);
            }
        }
        List<Class<?>> interfaces = new ArrayList<>(ClassUtils.getAllInterfacesForClassAsSet(owner));
        for (int i = 0; i < interfaces.size(); i++) {
            interfaces.addAll(List.of(interfaces.get(i).getInterfaces()));
        }
        types.addAll(interfaces);
        return types;
    }

    private static boolean overrides(Class<?> owner, Method lower, Method upper) {
        return lower.getParameterCount() == upper.getParameterCount()
                && !Modifier.isPrivate(upper.getModifiers())
                && !Modifier.isStatic(upper.getModifiers())
                && (Arrays.equals(lower.getParameterTypes(), upper.getParameterTypes())
                        || (lower.getDeclaringClass() != upper.getDeclaringClass()
                                && parameterTypes(owner, lower).equals(parameterTypes(owner, upper))));
    }

    private static List<Class<?>> parameterTypes(Class<?> owner, Method method) {
        try {
            return IntStream.range(0, method.getParameterCount())
                    .<Class<?>>mapToObj(i ->
                            ResolvableType.forMethodParameter(method, i, owner).toClass())
                    .toList();
        } catch (TypeNotPresentException missingTypeArgument) {
            return List.of(method.getParameterTypes());
        }
    }

    private @Nullable ValidatedMethod inspect(Class<?> owner, List<Method> declarations, boolean constrained) {
        Method method = declarations.get(0);
        List<Validate> onMethod = nearest(declarations, Method::getDeclaredAnnotations);
        List<List<Validate>> onParameters = IntStream.range(0, method.getParameterCount())
                .mapToObj(i -> nearest(declarations, declaration -> declaration.getParameterAnnotations()[i]))
                .toList();
        boolean strictTypes = declarations.stream()
                .anyMatch(
                        declaration -> AnnotationSearch.has(declaration.getDeclaredAnnotations(), ValidateTypes.class));
        if (!strictTypes && method.getParameterCount() > 0 && inStrictClass(owner, declarations)) {
            // A controller's other methods, such as exception handlers, get their arguments from Spring.
            strictTypes = AnnotatedElementUtils.hasAnnotation(owner, Controller.class)
                    ? isHandler(owner, method)
                    : (Modifier.isPublic(method.getModifiers())
                            && !Modifier.isStatic(method.getModifiers())
                            && !ReflectionUtils.isEqualsMethod(method));
        }
        boolean rules = strictTypes
                || !onMethod.isEmpty()
                || onParameters.stream().anyMatch(annotations -> !annotations.isEmpty())
                || declarations.stream().anyMatch(AnnotationSearch::hasRulesOnParameters);
        boolean handler = isHandler(owner, method);
        boolean asked = constrained && ConstraintSearch.isAsked(owner, method, handler);
        Requested requested = new Requested(
                rules,
                (rules && runsConstraints) || (asked && ConstraintSearch.onArguments(declarations, handler)),
                resultAnnotation(declarations),
                asked && ConstraintSearch.onResult(owner, declarations));
        return requested.checksArguments() || requested.checksResult()
                ? new ValidatedMethod(
                        owner, method, declarations, onMethod, onParameters, strictTypes, handler, requested)
                : null;
    }

    private static @Nullable ValidateResult resultAnnotation(List<Method> declarations) {
        return declarations.stream()
                .filter(declaration -> AnnotationSearch.has(declaration.getDeclaredAnnotations(), ValidateResult.class))
                .findFirst()
                .map(declaration -> AnnotatedElementUtils.getMergedAnnotation(declaration, ValidateResult.class))
                .orElse(null);
    }

    private static boolean inStrictClass(Class<?> owner, List<Method> declarations) {
        if (isLibraryMethod(owner, declarations.get(0))) {
            return false;
        }
        for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
            if (AnnotationSearch.has(type.getDeclaredAnnotations(), ValidateTypes.class)) {
                return true;
            }
        }
        return declarations.stream()
                .anyMatch(method ->
                        AnnotationSearch.has(method.getDeclaringClass().getDeclaredAnnotations(), ValidateTypes.class));
    }

    /** A class's annotation is not meant for a framework's methods, nor for a library's that would stop start-up. */
    private static boolean isLibraryMethod(Class<?> owner, Method method) {
        Class<?> declaring = method.getDeclaringClass();
        if (PlatformTypes.contains(declaring)) {
            return true;
        }
        boolean uncheckable = Modifier.isFinal(method.getModifiers())
                || (Modifier.isFinal(owner.getModifiers()) && !Proxy.isProxyClass(owner))
                || NAMES.getParameterNames(method) == null;
        return uncheckable
                && !AnnotationSearch.declaresAny(declaring)
                && !Objects.equals(
                        declaring.getProtectionDomain().getCodeSource(),
                        owner.getProtectionDomain().getCodeSource());
    }

    public static boolean isHandler(Class<?> owner, Method method) {
        return AnnotatedElementUtils.hasAnnotation(owner, Controller.class)
                && (AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class)
                        || AnnotatedElementUtils.hasAnnotation(method, HttpExchange.class));
    }

    private static List<Validate> nearest(List<Method> declarations, Function<Method, Annotation[]> place) {
        for (Method declaration : declarations) {
            List<Validate> found = new ArrayList<>();
            for (Annotation annotation : place.apply(declaration)) {
                if (annotation instanceof Validate validate) {
                    found.add(validate);
                } else if (AnnotationSearch.isOurs(annotation)) {
                    MergedAnnotations.from(annotation).stream(Validate.class)
                            .map(MergedAnnotation::synthesize)
                            .forEach(found::add);
                }
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }
}
