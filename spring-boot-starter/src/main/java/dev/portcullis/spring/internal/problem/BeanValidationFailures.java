package dev.portcullis.spring.internal.problem;

import dev.portcullis.Violation;
import dev.portcullis.internal.data.Path;
import dev.portcullis.spring.internal.constraints.ForeignViolations;
import dev.portcullis.spring.internal.form.BindingFailures;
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
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.validation.BindingResult;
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

    private final boolean servicesBlameClient;
    private final Supplier<@Nullable ConversionService> conversions;

    /** {@code conversions} gives the service with which the web stack's binders read text. */
    public BeanValidationFailures(boolean servicesBlameClient, Supplier<@Nullable ConversionService> conversions) {
        this.conversions = conversions;
        this.servicesBlameClient = servicesBlameClient;
    }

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
        if (!servicesBlameClient && isServices(failure, inputs)) {
            return List.of();
        }
        findings.sort(BY_PLACE);
        return findings;
    }

    /** Whether it is about the arguments of another method than the request's handler. */
    private static boolean isServices(Throwable failure, HandlerInputs inputs) {
        if (failure instanceof MethodValidationResult invalid) {
            return !inputs.isHandler(
                    invalid.getTarget().getClass(), invalid.getMethod().getName());
        }
        return failure instanceof ConstraintViolationException invalid
                && isAboutArguments(invalid)
                && invalid.getConstraintViolations().stream()
                        .anyMatch(each -> !inputs.isHandler(
                                each.getRootBeanClass(), nodes(each).get(0).getName()));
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

    private void addAll(
            BindingResult result, @Nullable MethodParameter parameter, HandlerInputs inputs, List<Finding> findings) {
        Input input = parameter == null ? null : inputs.at(parameter.getParameterIndex());
        BindingFailures unconverted =
                new BindingFailures(input == null ? null : new TypeDescriptor(input.emitted()), conversions.get());
        for (ObjectError error : result.getAllErrors()) {
            findings.add(placed(
                    inputs,
                    input,
                    ForeignViolations.pathOf(error),
                    at -> ForeignViolations.violation(error, result, at, unconverted)));
        }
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
            findings.add(new Finding(Source.ARGUMENT, ForeignViolations.violation(error, Path.ROOT)));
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
        Path path = ForeignViolations.pathOf(violation, input == null ? 1 : 2);
        return placed(inputs, input, path, at -> ForeignViolations.violation(violation, at));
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
}
