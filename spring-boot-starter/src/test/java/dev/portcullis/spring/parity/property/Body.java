package dev.portcullis.spring.parity.property;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A generated request body, and what its generator knows of it. Apostrophes stand for quotes.
 *
 * @param mended the body with the subject's transforms, defaults and exclusions carried out, or null where that takes
 *     knowing how Jackson reads it
 * @param strictness the documented reasons for which it may be refused although Jackson binds it and no rule fails
 * @param unclear the places where it sends something that may be bound as an empty or initial value
 * @param nulled a place for which it sends null under a key that Jackson is sure to bind, or null
 */
record Body(
        String json,
        @Nullable String mended,
        Set<Oddity> oddities,
        Set<Strictness> strictness,
        Set<ValueSpec> unclear,
        @Nullable ValueSpec nulled) {

    /** What a body can have that a well-behaved client would not send. */
    enum Oddity {
        BREAKS_RULE,
        NULL,
        EMPTY,
        WRONG_TYPE,
        ODD_SPELLING,
        VALUE_IN_ARRAY,
        VALUE_FOR_ARRAY,
        TEXT_FOR_OBJECT,
        UNKNOWN_ID,
        MISSING_ID,
        ID_IN_ARRAY,
        UPPER_CASE_KEY,
        JAVA_NAME,
        ALIAS_UNDER_PREFIX,
        KEY_TWICE,
        UNKNOWN_KEY,
        TRAILING_CONTENT
    }

    enum Strictness {
        NOT_A_WHOLE_NUMBER_IN_RANGE,
        NOT_FINITE,
        UUID_WITHOUT_DASHES,
        DUPLICATES_IN_SET,
        PROPERTY_TWICE,
        TRAILING_CONTENT,
        NULL_UNDER_VALUE_RULE,
        /** Jackson takes the items of the inner list for those of the outer, and loses its place in the body. */
        LIST_IN_A_LIST_OF_TEXT
    }
}
