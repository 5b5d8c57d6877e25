package dev.portcullis.spring.internal.paging;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's resolver for one Pageable or Sort parameter, on either web stack. */
@FunctionalInterface
public interface PagingResolver {

    /** The argument for a request with these parameters. The function gives null for one that is not sent. */
    @Nullable
    Object resolve(Function<String, @Nullable List<String>> parameters);

    /** A request that has nothing to say, for asking a resolver at start-up. */
    static <T> T blank(Class<T> request) {
        return request.cast(Proxy.newProxyInstance(
                request.getClassLoader(), new Class<?>[] {request}, (proxy, method, arguments) -> null));
    }
}
