package dev.portcullis.spring.parity.property;

import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** A way in which a subject's mapper differs from Boot's. */
enum MapperSetting {
    UNWRAP_SINGLE_VALUE_ARRAYS,
    ACCEPT_SINGLE_VALUE_AS_ARRAY,
    ACCEPT_EMPTY_STRING_AS_NULL_OBJECT,
    ACCEPT_CASE_INSENSITIVE_PROPERTIES,
    ACCEPT_CASE_INSENSITIVE_ENUMS,
    FAIL_ON_UNKNOWN_PROPERTIES,
    USE_BIG_DECIMAL_FOR_FLOATS,
    ACCEPT_FLOAT_AS_INT_OFF,
    ALLOW_COERCION_OF_SCALARS_OFF,
    FAIL_ON_NULL_FOR_PRIMITIVES_OFF,
    FAIL_ON_TRAILING_TOKENS_OFF,
    SNAKE_CASE,
    TRIMMER_FOR_ALL_STRINGS;

    JsonMapper.Builder applyTo(JsonMapper.Builder mapper) {
        return switch (this) {
            case UNWRAP_SINGLE_VALUE_ARRAYS,
                    ACCEPT_SINGLE_VALUE_AS_ARRAY,
                    ACCEPT_EMPTY_STRING_AS_NULL_OBJECT,
                    FAIL_ON_UNKNOWN_PROPERTIES,
                    USE_BIG_DECIMAL_FOR_FLOATS -> mapper.enable(DeserializationFeature.valueOf(name()));
            case ACCEPT_CASE_INSENSITIVE_PROPERTIES, ACCEPT_CASE_INSENSITIVE_ENUMS ->
                mapper.enable(MapperFeature.valueOf(name()));
            case ACCEPT_FLOAT_AS_INT_OFF -> mapper.disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
            case ALLOW_COERCION_OF_SCALARS_OFF -> mapper.disable(MapperFeature.ALLOW_COERCION_OF_SCALARS);
            case FAIL_ON_NULL_FOR_PRIMITIVES_OFF -> mapper.disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);
            case FAIL_ON_TRAILING_TOKENS_OFF -> mapper.disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
            case SNAKE_CASE -> mapper.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
            case TRIMMER_FOR_ALL_STRINGS ->
                mapper.addModule(new SimpleModule().addDeserializer(String.class, new Fixtures.Trimmer()));
        };
    }
}
