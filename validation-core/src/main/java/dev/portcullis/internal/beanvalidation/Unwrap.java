package dev.portcullis.internal.beanvalidation;

import jakarta.validation.ValidationException;

/** The {@code unwrap} method that each of Bean Validation's interfaces has. */
final class Unwrap {
    private Unwrap() {}

    static <U> U as(Object self, Class<U> type) {
        if (!type.isInstance(self)) {
            throw new ValidationException("Portcullis runs this application's constraints, and has no " + type.getName()
                    + ". Do without it, or set portcullis.bean-validation.mode=beside.");
        }
        return type.cast(self);
    }
}
