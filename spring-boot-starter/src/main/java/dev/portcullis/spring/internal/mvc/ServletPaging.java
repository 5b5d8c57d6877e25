package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.paging.PagedRequest;
import dev.portcullis.spring.internal.paging.PagingFormat;
import dev.portcullis.spring.internal.paging.PagingResolver;
import dev.portcullis.spring.internal.paging.ParameterView;
import dev.portcullis.spring.internal.web.DeferredFailure;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Calls the application's resolver for a Pageable or Sort with a request whose parameters are replaced. */
record ServletPaging(
        HandlerMethodArgumentResolver resolver,
        MethodParameter parameter,
        HttpServletRequest request,
        @Nullable HttpServletResponse response,
        @Nullable ModelAndViewContainer model,
        @Nullable WebDataBinderFactory binders)
        implements PagingResolver {

    /** For start-up, when a resolver that looks for the current request must find one too. */
    static PagingResolver withoutRequest(HandlerMethodArgumentResolver resolver, MethodParameter parameter) {
        ServletPaging blank = new ServletPaging(
                resolver,
                parameter,
                PagingResolver.blank(HttpServletRequest.class),
                null,
                new ModelAndViewContainer(),
                null);
        return parameters -> {
            ServletWebRequest web = blank.with(parameters);
            RequestAttributes current = RequestContextHolder.getRequestAttributes();
            RequestContextHolder.setRequestAttributes(web);
            try {
                return blank.resolveFrom(web);
            } finally {
                RequestContextHolder.setRequestAttributes(current);
                web.requestCompleted();
            }
        };
    }

    PagedRequest read(PagingFormat format) {
        return new PagedRequest(format, this, name -> {
            String[] values = request.getParameterValues(name);
            return values == null ? null : Arrays.asList(values);
        });
    }

    @Override
    public @Nullable Object resolve(Function<String, @Nullable List<String>> parameters) {
        return resolveFrom(with(parameters));
    }

    private ServletWebRequest with(Function<String, @Nullable List<String>> parameters) {
        HttpServletRequest changed = new HttpServletRequestWrapper(request) {
            @Override
            public @Nullable String getParameter(String name) {
                List<String> values = parameters.apply(name);
                return values == null ? null : values.get(0);
            }

            @Override
            public String @Nullable [] getParameterValues(String name) {
                List<String> values = parameters.apply(name);
                return values == null ? null : values.toArray(String[]::new);
            }

            @Override
            public Map<String, String[]> getParameterMap() {
                return new ParameterView<>(request.getParameterMap(), this::getParameterValues);
            }
        };
        return new ServletWebRequest(changed, response);
    }

    private @Nullable Object resolveFrom(ServletWebRequest web) {
        try {
            return resolver.resolveArgument(parameter, model, web, binders);
        } catch (RuntimeException failure) {
            throw failure;
        } catch (Exception checked) {
            throw new DeferredFailure(checked);
        }
    }
}
