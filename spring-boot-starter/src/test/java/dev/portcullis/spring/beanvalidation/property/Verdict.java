package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A validator's answer to a call: its violations, or what it threw. */
record Verdict(
        Set<ConstraintViolation<Object>> violations,
        @Nullable Throwable thrown) {
    static Verdict of(Call call, Validator validator) {
        try {
            return new Verdict(call.ask(validator), null);
        } catch (RuntimeException | StackOverflowError e) {
            return new Verdict(Set.of(), e);
        }
    }

    boolean overflowed() {
        return thrown instanceof StackOverflowError;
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
     * The lines that say again, in the same words, what another one says of the same bean. Hibernate Validator lists
     * both if one comes from a composed constraint, and at random if a constraint is in several groups.
     */
    List<String> repeatedLines(ValuePrinter printer) {
        Set<List<String>> seen = new HashSet<>();
        return violations.stream()
                .filter(each -> !seen.add(List.of(line(each, printer), fault(each, printer))))
                .map(each -> line(each, printer))
                .toList();
    }

    /** The lines whose fault is also reported under a shorter path. */
    List<String> detourLines(ValuePrinter printer) {
        Map<String, Long> shortest = new HashMap<>();
        violations.forEach(each -> shortest.merge(fault(each, printer), depth(each), Math::min));
        return violations.stream()
                .filter(each -> depth(each) > shortest.get(fault(each, printer)))
                .map(each -> line(each, printer))
                .toList();
    }

    /** What is wrong with which bean, whatever the path to it. */
    private static String fault(ConstraintViolation<?> violation, ValuePrinter printer) {
        return printer.brief(violation.getLeafBean()) + " " + printer.brief(violation.getInvalidValue()) + " "
                + violation.getMessage();
    }

    private static long depth(ConstraintViolation<?> violation) {
        return StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
                .count();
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
                + " at '" + ValuePrinter.escape(violation.getPropertyPath().toString()) + "' " + nodes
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
