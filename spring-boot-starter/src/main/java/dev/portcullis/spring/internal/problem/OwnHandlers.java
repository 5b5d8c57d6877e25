package dev.portcullis.spring.internal.problem;

import dev.portcullis.ViolationException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/** Finds the application's {@code @ExceptionHandler} for violations, passing over catch-alls. */
public final class OwnHandlers {

    private final SingletonSupplier<List<ControllerAdviceBean>> advice;
    private final Map<Class<?>, ExceptionHandlerMethodResolver> byClass = new ConcurrentHashMap<>();

    /** An exception handler and the bean that has it. */
    public record Found(Object bean, ExceptionHandlerMappingInfo mapping) {}

    public OwnHandlers(ApplicationContext context) {
        advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
    }

    /** The handler in the controller or else in an advice, for one of the media types that the client accepts. */
    public @Nullable Found find(
            Class<? extends Exception> kind, @Nullable HandlerMethod handler, List<MediaType> accepted) {
        Class<?> controller = handler == null ? null : handler.getBeanType();
        ExceptionHandlerMappingInfo local = mapping(controller, kind, accepted);
        if (handler != null && local != null) {
            return new Found(handler.createWithResolvedBean().getBean(), local);
        }
        for (ControllerAdviceBean bean : advice.obtain()) {
            ExceptionHandlerMappingInfo shared =
                    bean.isApplicableToBeanType(controller) ? mapping(bean.getBeanType(), kind, accepted) : null;
            if (shared != null) {
                return new Found(bean.resolveBean(), shared);
            }
        }
        return null;
    }

    private @Nullable ExceptionHandlerMappingInfo mapping(
            @Nullable Class<?> type, Class<? extends Exception> kind, List<MediaType> accepted) {
        if (type == null) {
            return null;
        }
        ExceptionHandlerMethodResolver handlers = byClass.computeIfAbsent(type, ExceptionHandlerMethodResolver::new);
        for (MediaType mediaType : accepted) {
            ExceptionHandlerMappingInfo mapping = handlers.resolveExceptionMappingByExceptionType(kind, mediaType);
            if (mapping != null
                    && mapping.getExceptionTypes().stream()
                            .anyMatch(declared -> declared.isAssignableFrom(kind)
                                    && ViolationException.class.isAssignableFrom(declared))) {
                return mapping;
            }
        }
        return null;
    }
}
