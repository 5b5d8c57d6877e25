package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.spring.internal.form.FieldPaths;
import dev.portcullis.spring.internal.form.TextTypes;
import dev.portcullis.spring.internal.form.TextValues.Fault;
import dev.portcullis.spring.internal.form.TextValues.ObjectText;
import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.MethodPlan;
import dev.portcullis.spring.internal.method.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DataBinder;

/** One argument of one request, between being read and being checked. */
public abstract sealed class Argument
        permits TextArgument, FormArgument, SpringFormArgument, BodyArgument, PagingArgument, ObjectArgument {

    private final Input input;
    private final Source source;
    private final List<Fault> refusals = new ArrayList<>(0);
    private @Nullable BindingResult bindingResult;
    private @Nullable DeferredValidation validation;
    private @Nullable Exception failure;
    private boolean bound = true;

    Argument(Input input, Source source) {
        this.input = input;
        this.source = source;
    }

    public Input input() {
        return input;
    }

    Source source() {
        return source;
    }

    /** What the rules of the method's parameters see. */
    abstract @Nullable Object subject();

    /** Takes the normalized subject. Returns true if that has changed a subject, so that they are normalized once more. */
    boolean accept(@Nullable Object normalized) {
        return false;
    }

    /** The texts in the subject that stand for objects. */
    List<ObjectText> objectTexts() {
        return List.of();
    }

    /** Takes the normalized subject once more, with objects in place of those texts. */
    void acceptObjects(@Nullable Object normalized) {
        accept(normalized);
    }

    /** What is wrong that rules can't see. A fault is reported only where no rule has failed. */
    List<Fault> faults() {
        return refusals;
    }

    /** The places in the argument that did not get the value that was sent for them. */
    List<Path> unboundPaths() {
        return faults().isEmpty()
                ? List.of()
                : faults().stream().map(Fault::path).toList();
    }

    /** Records that the argument as a whole can't be bound. */
    public void refuse(Complaint complaint) {
        refusals.add(new Fault(Path.ROOT, complaint, null));
        bound = false;
    }

    /** Records that a placeholder stands in, for faults that are known already. */
    void leaveUnbound() {
        bound = false;
    }

    /** Keeps an exception of the framework's or the application's until method security has had its say. */
    void defer(Exception exception) {
        failure = exception;
    }

    /** The same, for an exception that left no value. */
    public void abandon(Exception exception) {
        failure = exception;
        bound = false;
    }

    @Nullable
    Exception failure() {
        return failure;
    }

    /** False if a placeholder stands in for the argument. */
    boolean isBound() {
        return bound;
    }

    @Nullable
    Object placeholder() {
        return TextTypes.placeholder(input.parameter().getParameterType());
    }

    /** Sends this argument's violations to the BindingResult that the method declares for it. */
    void reportTo(BindingResult result) {
        bindingResult = result;
    }

    @Nullable
    BindingResult bindingResult() {
        return bindingResult;
    }

    /** Has a binder's validators wait for method security, if Portcullis runs the method's constraints. */
    public <B extends DataBinder> B deferring(MethodPlan plan, B binder) {
        if (plan.constraints() != null) {
            validation = new DeferredValidation(binder);
        }
        return binder;
    }

    @Nullable
    DeferredValidation validation() {
        return validation;
    }

    /** The body or form object, outside any envelope; null if none was made. */
    @Nullable
    Object object() {
        return null;
    }

    /** The parts of the value that the request has sent, and with {@code completeItems} all of each list's items. */
    Coverage sentOnly(boolean completeItems) {
        return Coverage.withoutNulls(completeItems);
    }

    /** A path inside the argument as the client spells it. */
    Path asSent(Path path) {
        return path;
    }

    /** A path inside the argument as a BindingResult spells it. */
    String asField(Path path) {
        return FieldPaths.format(path);
    }

    /** What was sent at a path, for a form to show again. */
    @Nullable
    Object sentAt(Path path) {
        return null;
    }
}
