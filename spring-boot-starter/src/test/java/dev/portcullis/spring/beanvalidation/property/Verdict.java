package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A validator's answer to a call: its violations, or what it threw. */
record Verdict(
        Set<ConstraintViolation<Object>> violations,
        @Nullable RuntimeException thrown) {
    static Verdict of(Call call, Validator validator) {
        try {
            return new Verdict(call.ask(validator), null);
        } catch (RuntimeException e) {
            return new Verdict(Set.of(), e);
        }
    }

    boolean isValid() {
        return thrown == null && violations.isEmpty();
    }

    /** A line for each violation, with all that has to agree. */
    List<String> lines(ValuePrinter printer) {
        if (thrown != null) {
            return List.of("threw " + thrown + (thrown.getCause() == null ? "" : ", caused by " + thrown.getCause())
                    + " at " + Arrays.stream(thrown.getStackTrace()).limit(3).toList());
        }
        return violations.stream()
                .map(violation -> line(violation, printer))
                .sorted()
                .toList();
    }

    /**
     * The lines that repeat another one for the same constraint of the same bean. Hibernate Validator may check a
     * constraint once for each of its groups, and whether it then lists both violations varies from call to call.
     */
    List<String> repeatedLines(ValuePrinter printer) {
        Set<List<Object>> seen = new HashSet<>();
        List<String> repeated = new ArrayList<>();
        for (ConstraintViolation<?> violation : violations) {
            String line = line(violation, printer);
            if (!seen.add(List.of(
                    line,
                    violation.getConstraintDescriptor().getAnnotation(),
                    printer.brief(violation.getLeafBean())))) {
                repeated.add(line);
            }
        }
        return repeated;
    }

    private static String line(ConstraintViolation<?> violation, ValuePrinter printer) {
        List<String> nodes = new ArrayList<>();
        violation.getPropertyPath().forEach(node -> nodes.add(node(node, printer)));
        return "@"
                + violation
                        .getConstraintDescriptor()
                        .getAnnotation()
                        .annotationType()
                        .getSimpleName()
                + " at '" + violation.getPropertyPath() + "' " + nodes
                + " on " + printer.brief(violation.getInvalidValue())
                + (hasOwnMessage(violation) ? " says '" + violation.getMessage() + "'" : "");
    }

    private static String node(Path.Node node, ValuePrinter printer) {
        return node.getKind() + " " + node.getName()
                + (node.isInIterable() ? " in iterable" : "")
                + (node.getIndex() == null ? "" : " index " + node.getIndex())
                + (node.getKey() == null ? "" : " key " + printer.brief(node.getKey()))
                + (node.getKind() == ElementKind.PARAMETER
                        ? " number " + node.as(Path.ParameterNode.class).getParameterIndex()
                        : "");
    }

    /** Portcullis words the standard messages in its own way. */
    private static boolean hasOwnMessage(ConstraintViolation<?> violation) {
        String message = violation.getConstraintDescriptor().getMessageTemplate();
        return !message.startsWith("{jakarta.validation.") && !message.startsWith("{org.hibernate.validator.");
    }
}
