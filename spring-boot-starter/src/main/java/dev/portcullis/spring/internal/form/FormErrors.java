package dev.portcullis.spring.internal.form;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/**
 * Makes a BindingResult's errors of violations. An error's code is its rule's name, but a MessageSource is not asked for
 * that name alone: a key such as {@code date} or {@code email} is far more often a label than a message.
 */
public final class FormErrors {

    private FormErrors() {}

    public static ObjectError ofObject(BindingResult result, String code, String message) {
        return new OfObject(result.getObjectName(), result.resolveMessageCodes(code), code, message);
    }

    /** {@code unconverted} tells that what was {@code sent} could not be bound. */
    public static FieldError ofField(
            BindingResult result,
            String field,
            @Nullable Object sent,
            boolean unconverted,
            String code,
            String message) {
        // Asking the result for the codes would make it walk a path that the client chose.
        String[] codes = {code + "." + result.getObjectName() + "." + field, code + "." + field, code};
        return new OfField(result.getObjectName(), field, sent, unconverted, codes, message);
    }

    private static final class OfObject extends ObjectError {
        private static final long serialVersionUID = 1L;

        private final String[] keys;

        OfObject(String object, String[] codes, String rule, String message) {
            super(object, codes, null, message);
            keys = Arrays.stream(codes).filter(code -> !code.equals(rule)).toArray(String[]::new);
        }

        @Override
        public String[] getCodes() {
            return keys;
        }

        /** The message is finished text, and may hold the client's braces and apostrophes. */
        @Override
        public boolean shouldRenderDefaultMessage() {
            return false;
        }
    }

    private static final class OfField extends FieldError {
        private static final long serialVersionUID = 1L;

        private final String[] keys;

        OfField(
                String object,
                String field,
                @Nullable Object sent,
                boolean unconverted,
                String[] codes,
                String message) {
            super(object, field, sent, unconverted, codes, null, message);
            keys = Arrays.copyOf(codes, codes.length - 1);
        }

        @Override
        public String[] getCodes() {
            return keys;
        }

        @Override
        public boolean shouldRenderDefaultMessage() {
            return false;
        }
    }
}
