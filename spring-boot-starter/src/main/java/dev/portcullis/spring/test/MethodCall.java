package dev.portcullis.spring.test;

import dev.portcullis.spring.ValidationProblem;
import java.util.List;
import java.util.function.Function;
import org.assertj.core.api.AssertProvider;
import org.jspecify.annotations.Nullable;

/**
 * The input for one method of a {@link ValidationTester}. Pass it to AssertJ's {@code assertThat}, or ask for its
 * {@link #violations}. It is immutable, so several cases can start from the same call.
 */
public final class MethodCall implements AssertProvider<ViolationsAssert> {

    private final Function<CallInput, List<ValidationProblem.Entry>> validation;
    private final CallInput input;

    MethodCall(Function<CallInput, List<ValidationProblem.Entry>> validation, CallInput input) {
        this.validation = validation;
        this.input = input;
    }

    /**
     * Sets the request's body, which is JSON unless a {@code Content-Type} header says otherwise. For a service, the
     * mapper reads it into the one parameter that has no {@link #param}.
     */
    public MethodCall body(String body) {
        return new MethodCall(validation, input.withBody(body));
    }

    /**
     * Sets a value by name, in place of an earlier one.
     *
     * <p>For a handler it is the path variable, header or cookie that the handler takes under this name, and otherwise
     * a query parameter or a form's field. It is sent as text. A collection is sent once for each item, and null is not
     * sent. For any other method it is the argument of the parameter with this name.
     */
    public MethodCall param(String name, @Nullable Object value) {
        return new MethodCall(validation, input.withParam(name, value));
    }

    /** Sets a header of the request, such as {@code Accept-Language}. */
    public MethodCall header(String name, String value) {
        return new MethodCall(validation, input.withHeader(name, value));
    }

    /**
     * Validates the input, and returns the errors that the response would list, in its order. There are none only if
     * the method would have run, with nothing in its {@code BindingResult}.
     *
     * @throws IllegalStateException if the call ends in another way, as with a 415 or a look-up that fails
     * @throws IllegalArgumentException if no call of the method can be made from the input
     */
    public List<ValidationProblem.Entry> violations() {
        return validation.apply(input);
    }

    /** Validates the input, and returns the assertions on its violations. AssertJ's {@code assertThat} calls this. */
    @Override
    public ViolationsAssert assertThat() {
        return new ViolationsAssert(violations());
    }
}
