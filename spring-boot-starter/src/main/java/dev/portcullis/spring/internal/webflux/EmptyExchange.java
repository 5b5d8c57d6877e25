package dev.portcullis.spring.internal.webflux;

import java.util.HashMap;
import java.util.Map;
import org.springframework.http.HttpCookie;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;

/** An exchange without any named values, for which Spring's resolver gives a parameter's default. */
final class EmptyExchange extends ServerWebExchangeDecorator {

    EmptyExchange(ServerWebExchange exchange) {
        super(exchange);
    }

    /** Matrix variables are among the attributes. */
    @Override
    public Map<String, Object> getAttributes() {
        return new HashMap<>();
    }

    @Override
    public ServerHttpRequest getRequest() {
        return new ServerHttpRequestDecorator(super.getRequest()) {
            @Override
            public MultiValueMap<String, String> getQueryParams() {
                return new LinkedMultiValueMap<>();
            }

            @Override
            public HttpHeaders getHeaders() {
                return HttpHeaders.EMPTY;
            }

            @Override
            public MultiValueMap<String, HttpCookie> getCookies() {
                return new LinkedMultiValueMap<>();
            }
        };
    }
}
