package dev.portcullis.spring.tenants;

import dev.portcullis.spi.LookupValue;
import dev.portcullis.spring.tenants.TenantApplication.Caller;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.security.Principal;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

@SpringBootTest(
        classes = {TenantApplication.class, TenantsOnMvcTest.Tenants.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"portcullis.doubtful-rules=fail", "spring.main.web-application-type=servlet"})
class TenantsOnMvcTest extends TenantCases {

    @Configuration(proxyBeanMethods = false)
    static class Tenants {
        @Bean
        Filter signIn() {
            return (request, response, chain) -> {
                String tenant = ((HttpServletRequest) request).getHeader("X-Tenant");
                if (tenant != null) {
                    request.setAttribute("caller", Caller.of(tenant));
                }
                chain.doFilter(
                        new HttpServletRequestWrapper((HttpServletRequest) request) {
                            @Override
                            public Principal getUserPrincipal() {
                                return (Principal) getAttribute("caller");
                            }
                        },
                        response);
            };
        }

        // doc: tenant-bean
        @Bean
        LookupValue currentTenant(HttpServletRequest request) {
            return () -> {
                if (request.getAttribute("caller") instanceof Caller caller) {
                    return caller.tenantId();
                }
                throw new ResponseStatusException(HttpStatus.UNAUTHORIZED);
            };
        }
        // end doc
    }
}
