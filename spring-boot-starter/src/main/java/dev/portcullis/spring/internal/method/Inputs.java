package dev.portcullis.spring.internal.method;

import dev.portcullis.Rules;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.spring.internal.method.Input.Role;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.io.InputStreamSource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.codec.multipart.PartEvent;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;

/** Tells from a method's signature how each of its arguments arrives. */
final class Inputs {

    private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

    private static final List<Class<?>> TRANSPORT = List.of(DataBuffer.class, ByteBuffer.class, PartEvent.class);

    private final ValidatedMethod method;
    private final @Nullable WebStack stack;
    private final UnaryOperator<String> placeholders;
    private final Set<String> taken = new HashSet<>();

    /** {@code stack} is null for a method that is no handler, each of whose arguments is a Java value. */
    Inputs(ValidatedMethod method, @Nullable WebStack stack, UnaryOperator<String> placeholders) {
        this.method = method;
        this.stack = stack;
        this.placeholders = placeholders;
    }

    List<Input> all() {
        AnnotatedMethod annotated = new AnnotatedMethod(method.method()) {
            @Override
            protected Class<?> getContainingClass() {
                return method.owner();
            }
        };
        List<Input> inputs = new ArrayList<>();
        for (MethodParameter parameter : annotated.getMethodParameters()) {
            parameter.initParameterNameDiscovery(NAMES);
            inputs.add(describe(parameter));
        }
        return List.copyOf(inputs);
    }

    /** The inputs that validation needs. What the framework supplies to a handler is one only if it is asked for. */
    List<Input> checked() {
        List<Input> all = all();
        boolean hasFields = all.stream().anyMatch(input -> !input.named());
        return all.stream()
                .filter(input -> !method.handler() || input.source() != Source.ARGUMENT || isAskedFor(input, hasFields))
                .filter(input -> !isLeftToSpring(input))
                .toList();
    }

    /** A form that has no rules, and that is not validated or only once the method subscribes to it. */
    private boolean isLeftToSpring(Input input) {
        return method.letsSpringBind(input)
                && (input.publisher() != null || !ConstraintSearch.isHinted(method.declarations(), input.index()));
    }

    /** Beside a body, the path {@code model} or {@code locale} means a field, not Spring's own argument of that name. */
    private boolean isAskedFor(Input input, boolean hasFields) {
        return isAnnotated(input.parameter())
                || (!(hasFields && PlatformTypes.contains(input.type().raw())) && isMentioned(input.name()));
    }

    private boolean isAnnotated(MethodParameter parameter) {
        return !method.onParameters().isEmpty()
                        && !method.onParameters()
                                .get(parameter.getParameterIndex())
                                .isEmpty()
                || AnnotationSearch.has(parameter.getParameterAnnotations(), Rules.class);
    }

    private boolean isMentioned(String name) {
        Pattern word = Pattern.compile("(^|[:,(])\\s*" + Pattern.quote(name) + "\\b");
        return method.onMethod().stream()
                .flatMap(annotation -> Stream.of(annotation.value()))
                .anyMatch(line -> word.matcher(line).find());
    }

    private Input describe(MethodParameter parameter) {
        for (Annotation annotation : method.handler() ? parameter.getParameterAnnotations() : new Annotation[0]) {
            if (annotation instanceof RequestParam param) {
                return value(parameter, param.name(), Source.QUERY, param.required());
            } else if (annotation instanceof PathVariable variable) {
                return value(parameter, variable.name(), Source.PATH, variable.required());
            } else if (annotation instanceof MatrixVariable variable) {
                return value(parameter, variable.name(), Source.PATH, variable.required());
            } else if (annotation instanceof RequestHeader header) {
                return value(parameter, header.name(), Source.HEADER, header.required());
            } else if (annotation instanceof CookieValue cookie) {
                return value(parameter, cookie.name(), Source.COOKIE, cookie.required());
            } else if (annotation instanceof RequestPart part) {
                return part(parameter, part.name(), part.required());
            } else if (annotation instanceof RequestBody body) {
                return body(parameter, "", body.required(), false);
            } else if (annotation instanceof ModelAttribute attribute) {
                return other(parameter, attribute.binding() ? Role.FORM : Role.OBJECT);
            }
        }
        if (method.handler() && HttpEntity.class.isAssignableFrom(parameter.getParameterType())) {
            return body(parameter, "", false, false);
        }
        Role role = stack == null ? Role.OBJECT : stack.implicitRole(parameter);
        return switch (role) {
            case TEXT -> value(parameter, "", Source.QUERY, false);
            case BODY -> part(parameter, "", true);
            case FORM, PAGING, OBJECT -> other(parameter, role);
        };
    }

    private Input part(MethodParameter parameter, String name, boolean required) {
        return isFile(parameter)
                ? value(parameter, name, Source.FORM, required)
                : body(parameter, name, required, true);
    }

    private Input value(MethodParameter parameter, String declaredName, Source source, boolean required) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        boolean all = declaredName.isEmpty() && (Map.class.isAssignableFrom(type) || type == HttpHeaders.class);
        return new Input(
                parameter,
                name(parameter, declaredName),
                KotlinSignatures.isOptional(parameter) ? type(parameter).orAbsent() : type(parameter),
                all ? Role.OBJECT : Role.TEXT,
                isFile(parameter) ? Source.FORM : source,
                required && !all && !parameter.isOptional(),
                !all,
                null);
    }

    private Input body(MethodParameter parameter, String partName, boolean required, boolean part) {
        DeclaredType type = type(parameter);
        for (Class<?> wrapper : List.of(HttpEntity.class, Optional.class)) {
            type = wrapper.isAssignableFrom(type.raw()) ? type.argument(wrapper, 0) : type;
        }
        ReactiveAdapter publisher = Publishers.adapter(type.raw());
        Class<?> raw = publisher == null ? type.raw() : type.emitted(false).raw();
        // Buffers, and the parts of a whole request, are the method's to read as they come.
        boolean streamed = TRANSPORT.stream().anyMatch(kind -> kind.isAssignableFrom(raw)) || (!part && isFile(raw));
        if (streamed) {
            publisher = null;
        }
        boolean unparsed = streamed
                || isFile(raw)
                || raw == String.class
                || raw == byte[].class
                || MultiValueMap.class.isAssignableFrom(raw)
                || InputStreamSource.class.isAssignableFrom(raw);
        return new Input(
                parameter,
                name(parameter, partName),
                publisher == null ? type : type.emitted(publisher.isMultiValue()),
                unparsed ? Role.OBJECT : Role.BODY,
                part && unparsed ? Source.FORM : Source.BODY,
                required && !parameter.isOptional(),
                part,
                publisher);
    }

    private Input other(MethodParameter parameter, Role role) {
        boolean form = role == Role.FORM;
        String name = name(parameter, "");
        DeclaredType type = type(parameter);
        ReactiveAdapter publisher = Publishers.adapter(type.raw());
        if (publisher != null && !form && !isAwaited(parameter, name, publisher)) {
            publisher = null;
        }
        return new Input(
                parameter,
                name,
                publisher == null ? type : type.emitted(publisher.isMultiValue()),
                role,
                form ? Source.FORM : Source.ARGUMENT,
                false,
                !form,
                publisher);
    }

    /** Waiting for a publisher delays the call, perhaps for ever, so it takes a rule that asks for its values. */
    private boolean isAwaited(MethodParameter parameter, String name, ReactiveAdapter publisher) {
        return publisher.getDescriptor().isDeferred()
                && (isAnnotated(parameter)
                        || isMentioned(name)
                        || (method.requested().constraints()
                                && !method.handler()
                                && ConstraintSearch.isHinted(method.declarations(), parameter.getParameterIndex()))
                        || (!method.handler() && !method.schemaNames().isEmpty())
                        || JavaTypes.hasRules(type(parameter).emitted(false)));
    }

    private DeclaredType type(MethodParameter parameter) {
        return DeclaredType.of(method.method(), parameter.getParameterIndex(), method.owner());
    }

    private static boolean isFile(MethodParameter parameter) {
        ResolvableType type = ResolvableType.forMethodParameter(parameter.nestedIfOptional());
        Class<?> item =
                (type.isArray() ? type.getComponentType() : type.asCollection().getGeneric()).resolve(type.toClass());
        return isFile(item);
    }

    private static boolean isFile(Class<?> type) {
        return type.isInterface() && Kind.ofClass(type) == Kind.FILE;
    }

    /** A query value and a header may be sent under one name; the later parameter then goes by its Java name. */
    private String name(MethodParameter parameter, String declared) {
        String name = placeholders.apply(declared);
        if (name.isEmpty() || taken.contains(name)) {
            name = javaName(method, parameter.getParameterIndex());
        }
        if (name == null && !method.handler() && !method.requested().rules()) {
            // Only rules need the names, and Bean Validation does without them.
            name = "arg" + parameter.getParameterIndex();
        }
        if (name == null) {
            throw new SchemaException(
                    "", "The names of its parameters are not in the class file.", "Compile with '-parameters'.");
        }
        if (!taken.add(name)) {
            throw new SchemaException("", "Two parameters go by the name \"" + name + "\".", "Rename one.");
        }
        return name;
    }

    /** The name in the declaration that has the annotation, if it has one: its rules are written in those names. */
    static @Nullable String javaName(ValidatedMethod method, int index) {
        List<Method> declarations = new ArrayList<>(method.declarations());
        declarations.add(0, method.annotated());
        for (Method declaration : declarations) {
            @Nullable String[] names = NAMES.getParameterNames(declaration);
            if (names != null) {
                // Kotlin doesn't name a suspending function's continuation.
                return index < names.length && names[index] != null ? names[index] : "$" + index;
            }
        }
        return null;
    }
}
