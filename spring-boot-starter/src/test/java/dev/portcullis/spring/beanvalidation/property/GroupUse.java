package dev.portcullis.spring.beanvalidation.property;

/** How far one subject goes with groups. */
enum GroupUse {
    NONE,
    GROUPS,
    CONVERSION_TO_SEQUENCE;

    /**
     * Whether a bean may be reached twice: because it is shared, or through both a field and its getter. When Hibernate
     * Validator runs a sequence on a bean again, the failed step adds no new violation, and it wrongly goes on to the
     * later steps.
     */
    boolean mayReachABeanTwice() {
        return this != CONVERSION_TO_SEQUENCE;
    }
}
