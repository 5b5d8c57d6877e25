package dev.portcullis.spring.internal.problem;

import dev.portcullis.Violation;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.spring.internal.form.FieldPaths;
import dev.portcullis.spring.internal.form.TextTypes;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.Source;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path.Node;
import jakarta.validation.Path.ParameterNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;
import org.springframework.validation.method.MethodValidationResult;
import org.springframework.validation.method.ParameterValidationResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.support.WebExchangeBindException;

/** Reads the exceptions in which Spring reports Bean Validation's failures. */
public final class BeanValidationFailures implements Failures.Translation {

    /** Bean Validation reports a set, in no order. */
    private static final Comparator<Finding> BY_PLACE = Comparator.comparing(
                    (Finding finding) -> finding.source() == Source.BODY)
            .thenComparing(finding -> withPaddedIndexes(finding.violation().path()))
            .thenComparing(finding -> finding.violation().code());

    private static String withPaddedIndexes(String path) {
        return Path.parse(path).segments().stream()
                .map(segment -> segment instanceof Integer index ? String.valueOf(index + 10_000_000_000L) : segment)
                .toList()
                .toString();
    }

    @Override
    public List<Finding> of(Throwable failure, HandlerInputs inputs) {
        List<Finding> findings = new ArrayList<>();
        if (failure instanceof MethodArgumentNotValidException invalid) {
            addAll(invalid.getBindingResult(), invalid.getParameter(), inputs, findings);
        } else if (failure instanceof WebExchangeBindException invalid) {
            addAll(invalid.getBindingResult(), invalid.getMethodParameter(), inputs, findings);
        } else if (failure instanceof MethodValidationResult invalid && !invalid.isForReturnValue()) {
            addAll(invalid, inputs, findings);
        } else if (failure instanceof ConstraintViolationException invalid && isAboutArguments(invalid)) {
            invalid.getConstraintViolations().forEach(violation -> findings.add(ofCall(violation, inputs)));
        }
        findings.sort(BY_PLACE);
        return findings;
    }

    /** An invalid return value or entity is the application's fault. */
    private static boolean isAboutArguments(ConstraintViolationException invalid) {
        return invalid.getConstraintViolations() != null
                && invalid.getConstraintViolations().stream()
                        .map(BeanValidationFailures::nodes)
                        .allMatch(nodes -> nodes.size() > 1
                                && nodes.get(0).getKind() == ElementKind.METHOD
                                && nodes.get(1).getKind() != ElementKind.RETURN_VALUE);
    }

    private static void addAll(
            BindingResult result, @Nullable MethodParameter parameter, HandlerInputs inputs, List<Finding> findings) {
        Input input = parameter == null ? null : inputs.at(parameter.getParameterIndex());
        for (ObjectError error : result.getAllErrors()) {
            if (error.contains(ConstraintViolation.class)) {
                ConstraintViolation<?> violation = error.unwrap(ConstraintViolation.class);
                findings.add(placed(inputs, input, path(nodes(violation)), at -> Constraints.violation(violation, at)));
            } else if (error instanceof FieldError field) {
                Function<Path, Violation> violation = field.isBindingFailure()
                        ? at -> Constraints.worded(at, mismatch(field, result))
                        : at -> Constraints.violation(field, at);
                findings.add(placed(inputs, input, FieldPaths.parse(field.getField()), violation));
            } else {
                findings.add(placed(inputs, input, Path.ROOT, at -> Constraints.violation(error, at)));
            }
        }
    }

    /** Spring's own message quotes the rejected value. */
    private static Complaint mismatch(FieldError error, BindingResult result) {
        return error.getRejectedValue() == null || "required".equals(error.getCode())
                ? Complaint.of("required")
                : TextTypes.mismatch(result.getFieldType(error.getField()));
    }

    private static void addAll(MethodValidationResult invalid, HandlerInputs inputs, List<Finding> findings) {
        for (ParameterValidationResult result : invalid.getParameterValidationResults()) {
            for (MessageSourceResolvable error : result.getResolvableErrors()) {
                ConstraintViolation<?> violation = error instanceof ObjectError wrapped
                        ? wrapped.unwrap(ConstraintViolation.class)
                        : result.unwrap(error, ConstraintViolation.class);
                findings.add(ofCall(violation, inputs));
            }
        }
        for (MessageSourceResolvable error : invalid.getCrossParameterValidationResults()) {
            findings.add(new Finding(Source.ARGUMENT, Constraints.violation(error, Path.ROOT)));
        }
    }

    /** The violation's path starts with a method, and goes on with one of its parameters or with them all. */
    private static Finding ofCall(ConstraintViolation<?> violation, HandlerInputs inputs) {
        List<Node> nodes = nodes(violation);
        Node parameter = nodes.get(1);
        Input input = parameter.getKind() == ElementKind.PARAMETER
                        && inputs.isHandler(
                                violation.getRootBeanClass(), nodes.get(0).getName())
                ? inputs.at(parameter.as(ParameterNode.class).getParameterIndex())
                : null;
        Path path = path(nodes.subList(input == null ? 1 : 2, nodes.size()));
        return placed(inputs, input, path, at -> Constraints.violation(violation, at));
    }

    private static Finding placed(
            HandlerInputs inputs, @Nullable Input input, Path path, Function<Path, Violation> violation) {
        return input == null
                ? new Finding(Source.ARGUMENT, violation.apply(path))
                : new Finding(inputs.sourceOf(input), violation.apply(inputs.asSent(input, path)));
    }

    private static List<Node> nodes(ConstraintViolation<?> violation) {
        List<Node> nodes = new ArrayList<>();
        violation.getPropertyPath().forEach(nodes::add);
        return nodes;
    }

    /** A node carries the index or key by which its container holds it. */
    private static Path path(List<Node> nodes) {
        List<Object> segments = new ArrayList<>();
        for (Node node : nodes) {
            if (node.getIndex() != null) {
                segments.add(node.getIndex());
            } else if (node.getKey() != null) {
                segments.add(node.getKey().toString());
            }
            if (node.getKind() == ElementKind.PROPERTY || node.getKind() == ElementKind.PARAMETER) {
                segments.add(node.getName());
            }
        }
        return new Path(segments);
    }
}
