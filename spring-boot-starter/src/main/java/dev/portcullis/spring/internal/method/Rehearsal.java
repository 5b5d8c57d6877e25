package dev.portcullis.spring.internal.method;

import dev.portcullis.Portcullis;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.internal.config.SchemaProperties;
import dev.portcullis.spring.internal.config.SchemaRegistry;
import java.util.List;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.boot.autoconfigure.preinitialize.BackgroundPreinitializer;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;

/**
 * Compiles a sample handler on Boot's background thread. Most of the cost of the first real one is loading classes,
 * which this takes off the thread that starts the application.
 */
final class Rehearsal implements BackgroundPreinitializer {

    record Sample(String name, int count, List<String> tags) {}

    static class Handler {

        @Validate({"name=required|string|max:9|email", "count=integer|min:1", "tags.*=alpha", "limit=between:1,9"})
        public Sample handle(@RequestBody Sample body, @RequestParam("limit") int limit) {
            return body;
        }
    }

    @Override
    public void preinitialize() {
        ValidatedMethods methods = new ValidatedMethods();
        ValidatedMethod method = methods.of(Handler.class).iterator().next().asHandler();
        try (GenericApplicationContext empty = new GenericApplicationContext()) {
            WebStack stack = new NoWebStack(empty.getBeanFactory());
            NamedSchemas schemas = new SchemaRegistry(new SchemaProperties(empty.getEnvironment()), empty);
            SchemaCompiler compiler = SchemaCompiler.of(Portcullis.builder().build());
            new MethodPlan(
                    method,
                    new PagingRules(method, stack, schemas, compiler.settings(), name -> name),
                    schemas,
                    compiler,
                    stack,
                    name -> name,
                    List::of,
                    null);
        }
        ProxyFactory proxies = new ProxyFactory(new Handler());
        proxies.addAdvisor(new ValidationAdvisor(methods, invocation -> invocation.proceed(), 0));
        proxies.getProxy();
    }
}
