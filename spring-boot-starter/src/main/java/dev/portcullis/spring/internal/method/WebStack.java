package dev.portcullis.spring.internal.method;

import dev.portcullis.spring.internal.paging.PagingResolver;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import tools.jackson.databind.ObjectMapper;

/** What planning a handler method needs to know of the web framework that calls it. */
public interface WebStack {

    /**
     * How the framework fills a parameter that has no web annotation: as {@link Input.Role#TEXT}, as a
     * {@link Input.Role#FORM}, with the {@link Input.Role#BODY} of a part, or with an {@link Input.Role#OBJECT} of its own.
     */
    Input.Role implicitRole(MethodParameter parameter);

    /** Whether an input is known to be an object that is bound from the request: a body, a part or a form. */
    default boolean binds(Input input) {
        return input.role() == Input.Role.BODY || input.role() == Input.Role.FORM;
    }

    /** The resolver of a Pageable or Sort, to be asked outside any request. Null if the application has none. */
    default @Nullable PagingResolver pagingResolver(MethodParameter parameter) {
        return null;
    }

    /** The mapper that reads a JSON body of this type, or null if Jackson 3 doesn't read it. */
    @Nullable
    ObjectMapper jsonMapper(Class<?> bodyType);
}
