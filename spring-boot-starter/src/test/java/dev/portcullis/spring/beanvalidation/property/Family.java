package dev.portcullis.spring.beanvalidation.property;

/** Types that take the same constraints. */
enum Family {
    TEXT,
    NUMBER,
    BOOLEAN,
    TIME,
    COLLECTION,
    /** Maps and arrays. */
    SIZED,
    OTHER
}
