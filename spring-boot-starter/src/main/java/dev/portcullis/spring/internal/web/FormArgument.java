package dev.portcullis.spring.internal.web;

import dev.portcullis.ViolationException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.spring.internal.form.BindingFailures;
import dev.portcullis.spring.internal.form.FieldPaths;
import dev.portcullis.spring.internal.form.FormBinding;
import dev.portcullis.spring.internal.form.FormPaths;
import dev.portcullis.spring.internal.form.FormReader;
import dev.portcullis.spring.internal.form.TextValues;
import dev.portcullis.spring.internal.form.TextValues.Fault;
import dev.portcullis.spring.internal.form.TextValues.ObjectText;
import dev.portcullis.spring.internal.form.Trees;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.InvalidPropertyException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.validation.FieldError;
import org.springframework.web.bind.WebDataBinder;

/** A form object: the request's parameters are checked as a tree, and the object is bound from that tree. */
public final class FormArgument extends Argument {

    private final TypeDescriptor type;
    private final TextValues texts;
    private final BindingFailures unconverted;
    final Set<Integer> bystanders;
    private final Map<String, Object> sent;
    private final Map<String, @Nullable Object> tree;
    private @Nullable FormBinding binding;
    private @Nullable BindingResult outcome;

    /**
     * What a request offers to a form object, by name; values are text, files, or several of either.
     *
     * @param headers gives a header's values, or null
     * @param bystanders the indexes of the handler's form objects that are only there from the model
     */
    public record Offer(
            Map<String, ?> parameters,
            Map<String, String> pathVariables,
            Function<String, @Nullable Object> headers,
            Set<Integer> bystanders) {}

    /** {@code binder} is set up as the one that will bind the object, but need have no target. */
    public FormArgument(
            MethodPlan plan, Input input, Source source, Offer offer, WebDataBinder binder, MemoryEstimate memory) {
        super(input, source);
        bystanders = offer.bystanders();
        type = new TypeDescriptor(input.emitted());
        unconverted = new BindingFailures(type, binder.getConversionService());
        texts = new TextValues(
                binder, plan.limits(), memory, TextArgument.cleaning(plan.parameters(bystanders), input));
        FormReader reader = new FormReader(
                type,
                binder,
                texts,
                path -> plan.hasRulesInside(input, path),
                plan.limits().depth());
        sent = new LinkedHashMap<>(offer.parameters());
        // What is meant for another parameter is no unknown field of this one.
        sent.keySet()
                .removeIf(name -> (plan.takesByName(name) && !reader.declares(name))
                        || plan.forms().withholds(input, name, bystanders));
        offer.pathVariables().forEach((name, value) -> {
            if (reader.declares(name)) {
                sent.putIfAbsent(name, value);
            }
        });
        reader.renamedProperties().forEach(name -> sent.computeIfAbsent(name, offer.headers()));
        tree = reader.read(sent);
    }

    @Override
    Object subject() {
        return tree;
    }

    @Override
    boolean accept(@Nullable Object normalized) {
        boolean changed = texts.settle(normalized);
        binding = new FormBinding(type, tree, normalized, texts);
        return changed;
    }

    /** Whether Spring, with no converter of the application's, can make the whole object from one text. */
    public boolean canBeMadeOfText() {
        Class<?> raw = input().parameter().nestedIfOptional().getNestedParameterType();
        return DefaultConversionService.getSharedInstance().canConvert(String.class, raw);
    }

    /** Creates the binder's target. It stays null if the constructor refuses the values. */
    public void construct(DataBinder binder) {
        try {
            binding().construct(binder);
        } catch (BeanInstantiationException e) {
            if (e.getCause() instanceof ViolationException own) {
                abandon(own);
            } else if (e.getCause() instanceof RuntimeException) {
                refuse(Complaint.of("invalid"));
            } else {
                throw e;
            }
        }
    }

    /** Sets the properties of the binder's target. */
    public void fill(DataBinder binder) {
        try {
            if (binder.getTarget() != null) {
                binding().bind(binder);
            }
        } catch (InvalidPropertyException e) {
            refuse(Complaint.of("invalid"));
        }
    }

    /** Takes the binder's result. {@code invalid} makes the web stack's exception for Bean Validation's errors. */
    public void conclude(BindingResult result, Supplier<Exception> invalid) {
        outcome = result;
        if (result.getTarget() == null
                && result.hasGlobalErrors()
                && !texts.faults().isEmpty()) {
            // Kotlin's constructor has refused a null. The faults say why, and there is no object to call the method
            // with.
            leaveUnbound();
        } else if (input().hasBindingResult()) {
            reportTo(result);
        } else if (result.hasErrors() && !adoptFailures(result)) {
            defer(invalid.get());
        }
    }

    /** Takes over what the binder could not convert, for a method that declares no BindingResult. */
    private boolean adoptFailures(BindingResult result) {
        List<FieldError> failures = result.getFieldErrors().stream()
                .filter(FieldError::isBindingFailure)
                .toList();
        for (FieldError error : failures) {
            Complaint complaint =
                    "required".equals(error.getCode()) ? Complaint.of("required") : unconverted.mismatch(error, result);
            texts.refuse(FieldPaths.parse(error.getField()), complaint, null);
        }
        return !failures.isEmpty();
    }

    @Override
    @Nullable
    Object object() {
        return outcome == null ? null : outcome.getTarget();
    }

    /** What the binder could not set is no fault of ours where a BindingResult takes it. */
    @Override
    List<Path> unboundPaths() {
        if (outcome == null || !outcome.hasFieldErrors()) {
            return super.unboundPaths();
        }
        Stream<Path> ofBinder = outcome.getFieldErrors().stream()
                .filter(FieldError::isBindingFailure)
                .map(error -> FieldPaths.parse(error.getField()));
        return Stream.concat(super.unboundPaths().stream(), ofBinder).toList();
    }

    private FormBinding binding() {
        return Objects.requireNonNull(binding, "The arguments have not been normalized.");
    }

    @Override
    List<ObjectText> objectTexts() {
        return texts.objects();
    }

    @Override
    List<Fault> faults() {
        List<Fault> all = new ArrayList<>(texts.faults());
        all.addAll(super.faults());
        return all;
    }

    @Override
    Path asSent(Path path) {
        return new FormPaths(type).asSent(path);
    }

    @Override
    String asField(Path path) {
        return new FormPaths(type).asField(path);
    }

    @Override
    Coverage sentOnly(boolean completeItems) {
        return sentBelow(List.of(), completeItems);
    }

    /** A getter that computes its value is no field, so it counts as sent. */
    private Coverage sentBelow(List<ObjectStep> above, boolean completeItems) {
        return (step, value) -> {
            List<ObjectStep> steps =
                    Stream.concat(above.stream(), Stream.of(step)).toList();
            Path path = ObjectStep.inJavaNames(steps);
            boolean unsent = step instanceof ObjectStep.Property
                    && new FormPaths(type).isField(path)
                    && Trees.at(tree, path) == null
                    && sentAt(path) == null;
            return unsent
                    ? Coverage.ofUnsent(value)
                    : completeItems && step.isToItem() ? Coverage.ALL : sentBelow(steps, completeItems);
        };
    }

    @Override
    @Nullable
    Object sentAt(Path path) {
        Object value = Rejected.original(Trees.at(tree, path));
        if (value == null && sent.containsKey(asField(path))) {
            return "";
        }
        return Kind.of(value) == Kind.FILE ? null : value;
    }
}
