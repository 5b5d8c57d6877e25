package dev.portcullis.benchmark;

import am.ik.yavi.builder.ValidatorBuilder;
import am.ik.yavi.core.Validator;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** The other validators, each built once and reused, as its manual advises. */
final class Peers {
    private Peers() {}

    static Validation hibernate() {
        return through(jakarta.validation.Validation.byProvider(org.hibernate.validator.HibernateValidator.class)
                .configure()
                .buildValidatorFactory()
                .getValidator());
    }

    /** Any implementation of Bean Validation, Portcullis's among them. */
    static Validation through(jakarta.validation.Validator validator) {
        return (data, messages) -> {
            var violations = validator.validate(data);
            for (var violation : violations) {
                messages.accept(violation.getMessage());
            }
            return violations.isEmpty();
        };
    }

    static Validation avaje() {
        var validator = io.avaje.validation.Validator.builder()
                .setDefaultLocale(Locale.ENGLISH)
                .build();
        return (data, messages) -> {
            var violations = validator.check(data);
            for (var violation : violations) {
                messages.accept(violation.message());
            }
            return violations.isEmpty();
        };
    }

    static Validation yavi(Workload workload) {
        Pattern sku = Pattern.compile(Model.SKU);
        Pattern uuid = Pattern.compile(Model.UUID);
        var signup = ValidatorBuilder.<Model.Signup>of()
                ._string(
                        Model.Signup::username,
                        "username",
                        c -> c.notBlank().greaterThanOrEqual(3).lessThanOrEqual(32))
                ._string(Model.Signup::email, "email", c -> c.notBlank().email())
                ._integer(
                        Model.Signup::age, "age", c -> c.greaterThanOrEqual(18).lessThanOrEqual(120))
                ._string(Model.Signup::role, "role", c -> c.notNull().oneOf(Set.of("user", "editor", "admin")));
        var customer = ValidatorBuilder.<Model.Customer>of()
                ._string(Model.Customer::name, "name", c -> c.notBlank())
                ._string(Model.Customer::email, "email", c -> c.notBlank().email());
        var item = ValidatorBuilder.<Model.Item>of()
                ._string(Model.Item::sku, "sku", c -> c.notNull().pattern(sku))
                ._integer(
                        Model.Item::quantity,
                        "quantity",
                        c -> c.greaterThanOrEqual(1).lessThanOrEqual(999))
                ._bigDecimal(Model.Item::price, "price", c -> c.notNull().greaterThanOrEqual(BigDecimal.ZERO));
        var order = ValidatorBuilder.<Model.Order>of()
                ._string(Model.Order::id, "id", c -> c.notNull().pattern(uuid))
                .nest(Model.Order::customer, "customer", customer.build())
                ._collection(Model.Order::items, "items", c -> c.notEmpty())
                .forEach(Model.Order::items, "items", item.build());
        return workload.isSignup() ? yavi(signup.build(), Model.Signup.class) : yavi(order.build(), Model.Order.class);
    }

    private static <T> Validation yavi(Validator<T> validator, Class<T> type) {
        return (data, messages) -> {
            var violations = validator.validate(type.cast(data), Locale.ENGLISH);
            for (var violation : violations) {
                messages.accept(violation.message());
            }
            return violations.isValid();
        };
    }

    static Validation networknt(Workload workload) {
        SchemaRegistryConfig config =
                SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build();
        var schema = SchemaRegistry.withDefaultDialect(
                        SpecificationVersion.DRAFT_2020_12, registry -> registry.schemaRegistryConfig(config))
                .getSchema(Schemas.json(workload));
        schema.initializeValidators();
        return (data, messages) -> {
            var errors = schema.validate((JsonNode) data);
            for (var error : errors) {
                messages.accept(error.getMessage());
            }
            return errors.isEmpty();
        };
    }
}
