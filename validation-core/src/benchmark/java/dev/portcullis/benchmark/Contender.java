package dev.portcullis.benchmark;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.beanvalidation.BeanValidator;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** A library and the form of the data that it is given. */
public enum Contender {
    HAND_WRITTEN,
    HIBERNATE,
    YAVI,
    AVAJE,
    NETWORKNT,
    RECORDS,
    IS_VALID,
    MAPS,
    JSON_NODES,
    JSON_SCHEMA,
    OWN_MESSAGES,
    NO_FAST_PATH,
    CONSTRAINTS;

    Class<?> form(Workload workload) {
        return switch (this) {
            case MAPS -> Map.class;
            case AVAJE -> workload.isSignup() ? AvajeModel.Signup.class : AvajeModel.Order.class;
            case NETWORKNT, JSON_NODES, JSON_SCHEMA -> JsonNode.class;
            default -> workload.type;
        };
    }

    Validation setUp(Workload workload) {
        return switch (this) {
            case HAND_WRITTEN -> workload.isSignup() ? HandWritten::signup : HandWritten::order;
            case HIBERNATE -> Peers.hibernate();
            case CONSTRAINTS ->
                Peers.through(new BeanValidator(Portcullis.builder().build()));
            case YAVI -> Peers.yavi(workload);
            case AVAJE -> Peers.avaje();
            case NETWORKNT -> Peers.networknt(workload);
            case RECORDS, MAPS, JSON_NODES -> reporting(Schemas.rules(workload).compile());
            case JSON_SCHEMA ->
                reporting(Schema.jsonSchema(Schemas.json(workload)).compile());
            case OWN_MESSAGES ->
                reporting(Portcullis.builder()
                        .messages((key, locale) -> null)
                        .build()
                        .compile(Schemas.rules(workload)));
            case NO_FAST_PATH ->
                reporting(Portcullis.builder().fastPath(false).build().compile(Schemas.rules(workload)));
            case IS_VALID -> {
                Validator validator = Schemas.rules(workload).compile();
                yield (data, messages) -> validator.isValid(data);
            }
        };
    }

    private static Validation reporting(Validator validator) {
        return (data, messages) -> {
            Result result = validator.validate(data);
            for (Violation violation : result.violations()) {
                messages.accept(violation.message());
            }
            return result.isValid();
        };
    }
}
