package dev.portcullis.spring.internal.webflux;

import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Finds the parameters of an exchange that its handler rejects as unknown. */
final class UnknownParameters {

    private UnknownParameters() {}

    static Mono<List<Finding>> of(ServerWebExchange exchange, MethodPlan plan) {
        Mono<Set<String>> form = plan.knownParameters().readsRawBody()
                ? Mono.just(Set.of())
                // A form that can't be parsed gives the method no field, and an input that needs one reports that.
                : FormData.parameters(exchange).map(Map::keySet).onErrorReturn(Set.of());
        return form.map(names -> {
            Map<String, Source> sent = new LinkedHashMap<>();
            exchange.getRequest().getQueryParams().keySet().forEach(name -> sent.put(name, Source.QUERY));
            names.forEach(name -> sent.putIfAbsent(name, Source.FORM));
            return plan.unknownAmong(sent);
        });
    }
}
