package dev.portcullis.spring.tenants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.ViolationException;
import dev.portcullis.spi.LookupValue;
import dev.portcullis.spring.tenants.TenantApplication.Caller;
import dev.portcullis.spring.webflux.OnNetty;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

@SpringBootTest(
        classes = {TenantApplication.class, TenantsOnWebFluxTest.Tenants.class, OnNetty.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"portcullis.doubtful-rules=fail", OnNetty.REACTIVE})
class TenantsOnWebFluxTest extends TenantCases {

    @Configuration(proxyBeanMethods = false)
    static class Tenants {
        @Bean
        WebFilter signIn() {
            return (exchange, chain) -> {
                String tenant = exchange.getRequest().getHeaders().getFirst("X-Tenant");
                if (tenant == null) {
                    return chain.filter(exchange);
                }
                exchange.getAttributes().put("caller", Caller.of(tenant));
                return chain.filter(exchange.mutate()
                                .principal(Mono.just(Caller.of(tenant)))
                                .build())
                        .contextWrite(Context.of("tenant", tenant));
            };
        }

        // doc: reactive-tenant-bean
        @Bean
        LookupValue currentTenant() {
            return () -> Mono.deferContextual(context -> Mono.justOrEmpty(context.getOrEmpty("tenant")))
                    .switchIfEmpty(Mono.error(() -> new ResponseStatusException(HttpStatus.UNAUTHORIZED)));
        }
        // end doc
    }

    @Test
    void aServiceThatReturnsAPublisherHasItsSubscribersTenant(@Autowired TenantApplication.Accounts accounts) {
        Mono<String> invitation = accounts.invite("ann");

        assertThat(invitation.contextWrite(Context.of("tenant", 8)).block()).isEqualTo("ann");
        assertThatThrownBy(invitation.contextWrite(Context.of("tenant", 7))::block)
                .isInstanceOf(ViolationException.class);
    }
}
