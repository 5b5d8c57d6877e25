package dev.portcullis.spring.internal.method;

import java.lang.reflect.Proxy;
import java.util.Set;

/** Knows the types that can't be an application's own. A package says nothing: an application may use any. */
public final class PlatformTypes {

    /** What Spring's resolvers give a handler because of the parameter's type. Most are in optional libraries. */
    private static final Set<String> HANDLER_ARGUMENTS = Set.of(
            "jakarta.servlet.ServletRequest",
            "jakarta.servlet.ServletResponse",
            "jakarta.servlet.http.HttpServletRequest",
            "jakarta.servlet.http.HttpServletResponse",
            "jakarta.servlet.http.HttpSession",
            "jakarta.servlet.http.PushBuilder",
            "kotlin.coroutines.Continuation",
            "org.springframework.data.domain.Pageable",
            "org.springframework.data.domain.Sort",
            "org.springframework.http.HttpMethod",
            "org.springframework.http.server.reactive.ServerHttpRequest",
            "org.springframework.http.server.reactive.ServerHttpResponse",
            "org.springframework.security.core.Authentication",
            "org.springframework.security.core.context.SecurityContext",
            "org.springframework.security.core.userdetails.User",
            "org.springframework.security.core.userdetails.UserDetails",
            "org.springframework.security.oauth2.client.OAuth2AuthorizedClient",
            "org.springframework.security.oauth2.core.oidc.user.OidcUser",
            "org.springframework.security.oauth2.core.user.OAuth2User",
            "org.springframework.security.oauth2.jwt.Jwt",
            "org.springframework.security.web.csrf.CsrfToken",
            "org.springframework.ui.Model",
            "org.springframework.ui.ModelMap",
            "org.springframework.validation.BindingResult",
            "org.springframework.validation.Errors",
            "org.springframework.web.bind.support.SessionStatus",
            "org.springframework.web.context.request.NativeWebRequest",
            "org.springframework.web.context.request.ServletWebRequest",
            "org.springframework.web.context.request.WebRequest",
            "org.springframework.web.multipart.MultipartHttpServletRequest",
            "org.springframework.web.multipart.MultipartRequest",
            "org.springframework.web.server.ServerWebExchange",
            "org.springframework.web.server.WebSession",
            "org.springframework.web.servlet.mvc.support.RedirectAttributes",
            "org.springframework.web.servlet.support.ServletUriComponentsBuilder",
            "org.springframework.web.util.UriBuilder",
            "org.springframework.web.util.UriComponentsBuilder");

    private PlatformTypes() {}

    /** Whether the JDK defines a class, which then can't refer to Portcullis. */
    public static boolean isJdk(Class<?> type) {
        String module = type.getModule().getName();
        return module != null
                && (module.startsWith("java.") || module.startsWith("jdk."))
                && !Proxy.isProxyClass(type);
    }

    /** Whether a type is the JDK's, or one that Spring supplies to handlers. Neither holds rules or a client's fields. */
    public static boolean contains(Class<?> type) {
        return isJdk(type) || HANDLER_ARGUMENTS.contains(type.getName());
    }
}
