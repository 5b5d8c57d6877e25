package dev.portcullis.spring.internal.web;

import dev.portcullis.spring.internal.method.ValidatedMethod;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/** Recognizes Spring Security's refusals, by name since the application may not have that library. */
final class Denials {

    private static final List<String> DENIALS = List.of(
            "org.springframework.security.access.AccessDeniedException",
            "org.springframework.security.core.AuthenticationException");
    private static final String PRE_AUTHORIZE = "org.springframework.security.access.prepost.PreAuthorize";
    private static final Pattern CONJUNCTION = Pattern.compile("(?i)\\band\\b|&&");

    private Denials() {}

    /**
     * Whether a failure is a denial that may owe nothing to the placeholders. An expression that names one has read it,
     * unless an {@code and} could have ended it earlier; in doubt, the denial stands.
     */
    static boolean standsWithout(Exception failure, ValidatedMethod method, List<Argument> unbound) {
        if (!isDenial(failure.getClass())) {
            return false;
        }
        MergedAnnotation<?> annotation = MergedAnnotations.from(method.method(), SearchStrategy.TYPE_HIERARCHY)
                .get(PRE_AUTHORIZE);
        String expression = annotation.isPresent() ? annotation.getString("value") : "";
        return CONJUNCTION.matcher(expression).find()
                || unbound.stream().noneMatch(argument -> names(expression, argument));
    }

    private static boolean isDenial(Class<?> type) {
        return DENIALS.contains(type.getName()) || (type.getSuperclass() != null && isDenial(type.getSuperclass()));
    }

    private static boolean names(String expression, Argument argument) {
        String name = String.valueOf(argument.input().parameter().getParameterName());
        return Pattern.compile(
                        "#(" + Pattern.quote(name) + "|[ap]" + argument.input().index() + ")\\b")
                .matcher(expression)
                .find();
    }
}
