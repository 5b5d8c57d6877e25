package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.type.DeclaredType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.http.HttpEntity;
import org.springframework.validation.Errors;

/**
 * One parameter of a validated method.
 *
 * @param name what errors call it: the name in its web annotation, or else its Java name
 * @param type its type, or that of its content if it is a wrapper such as {@code HttpEntity}
 * @param required whether the web framework would refuse a request without it
 * @param named whether its errors' paths start with its name; not so for a body, a form or a map of all parameters
 * @param publisher the adapter for the Mono, Flux or the like that delivers a value of {@code type}; else null
 * @param paging what it stands for, if its role is PAGING; else null
 */
public record Input(
        MethodParameter parameter,
        String name,
        DeclaredType type,
        Role role,
        Source source,
        boolean required,
        boolean named,
        @Nullable ReactiveAdapter publisher,
        @Nullable PagingInput paging) {

    Input(
            MethodParameter parameter,
            String name,
            DeclaredType type,
            Role role,
            Source source,
            boolean required,
            boolean named,
            @Nullable ReactiveAdapter publisher) {
        this(parameter, name, type, role, source, required, named, publisher, null);
    }

    /** How an argument is checked. */
    public enum Role {
        /** One named value of a request, as text or files. */
        TEXT,
        /** An object that is bound from all of a request's parameters. */
        FORM,
        /** A body or part that Jackson reads. */
        BODY,
        /** One request parameter of a Pageable or Sort. Several such inputs share one parameter of the method. */
        PAGING,
        /** A Java value, as it is. */
        OBJECT
    }

    public int index() {
        return parameter.getParameterIndex();
    }

    /** Whether it is a publisher of several items, which rules see as a list. */
    public boolean isStream() {
        return publisher != null && publisher.isMultiValue();
    }

    /** The parameter, or what its publisher emits. */
    public MethodParameter emitted() {
        return publisher == null ? parameter : parameter.nested();
    }

    /** Whether {@link #type} is that of the argument's content. */
    public boolean isEnveloped() {
        Class<?> declared = parameter.getParameterType();
        return declared != type.raw() && (declared == Optional.class || HttpEntity.class.isAssignableFrom(declared));
    }

    /** Whether a BindingResult follows it, to take its violations. */
    public boolean hasBindingResult() {
        Class<?>[] types = parameter.getExecutable().getParameterTypes();
        return (role == Role.FORM || role == Role.BODY)
                && index() + 1 < types.length
                && Errors.class.isAssignableFrom(types[index() + 1]);
    }

    /** Whether it is a {@code @RequestParam Map}, which gets every parameter of the request. */
    boolean isMapOfParameters() {
        return role == Role.OBJECT && source == Source.QUERY && !named;
    }
}
