package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.data.Path;
import dev.portcullis.spring.internal.form.FormShape;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;

/**
 * How a handler's form objects share a request's parameters. A <em>bystander</em> is one that comes from the model and
 * stands beside the form or body that validation was asked for, as {@code owner} in
 * {@code create(Owner owner, @Validate Pet pet)}. Spring still binds the request to it, so its type's rules hold for the
 * fields that are sent, but none of them is required.
 */
public final class FormObjects {

    private final List<Input> inputs;
    private final ArgumentsContract contract;
    private final KnownParameters known;
    private final List<Input> forms;
    private final List<Input> unasked;
    private final List<Input> rejecting;

    FormObjects(ValidatedMethod method, List<Input> inputs, ArgumentsContract contract, KnownParameters known) {
        this.inputs = inputs;
        this.contract = contract;
        this.known = known;
        this.forms =
                inputs.stream().filter(input -> input.role() == Input.Role.FORM).toList();
        List<Input> others = forms.stream()
                .filter(form -> !method.singlesOut(form) && !contract.declared().hasWrittenRules(inputs.indexOf(form)))
                .toList();
        boolean besideValidated =
                others.size() < forms.size() || inputs.stream().anyMatch(input -> input.role() == Input.Role.BODY);
        this.unasked = besideValidated ? others : List.of();
        this.rejecting = forms.stream()
                .filter(form -> contract.declared().rejectsUnknown(inputs.indexOf(form)))
                .toList();
    }

    /** Whether a form is a bystander whenever the model holds it. */
    boolean mayBeBystander(Input form) {
        return unasked.contains(form);
    }

    /** The bystanders of one request, by their parameters' indexes. */
    public Set<Integer> bystanders(Predicate<Input> isInModel) {
        return unasked.isEmpty()
                ? Set.of()
                : unasked.stream().filter(isInModel).map(Input::index).collect(Collectors.toSet());
    }

    /** Whether a form is not to see a parameter, because something else takes it. */
    public boolean withholds(Input form, String name, Set<Integer> bystanders) {
        if (bystanders.isEmpty() && rejecting.isEmpty()) {
            return false;
        }
        int place = inputs.indexOf(form);
        if (bystanders.contains(form.index())) {
            // The rules for an owner's name must not judge the pet's, and a name that they skip must not be bound.
            String property = receiver(form, name);
            return property != null
                    && isFieldOfAnother(form, name, bystanders)
                    && contract.declared().hasRulesAt(place, new Path(List.of(property)));
        }
        return rejecting.contains(form)
                && (known.contains(name) || isFieldOfAnother(form, name, bystanders))
                && receiver(form, name) == null
                && !contract.declared().hasRulesAt(place, new Path(List.of(name)));
    }

    private boolean isFieldOfAnother(Input form, String name, Set<Integer> bystanders) {
        return forms.stream()
                .anyMatch(other -> other.index() != form.index()
                        && !bystanders.contains(other.index())
                        && receiver(other, name) != null);
    }

    private static @Nullable String receiver(Input form, String name) {
        return FormShape.receiver(new TypeDescriptor(form.emitted()), name);
    }
}
