package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.Texts;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Words the violations of one method that none of its rules has found, with the method's labels and messages. */
public final class ViolationWording {
    private final ValidatedMethod method;
    private final List<Input> inputs;
    private final MethodTerms terms;
    private final SchemaCompiler compiler;

    ViolationWording(ValidatedMethod method, List<Input> inputs, MethodTerms terms, SchemaCompiler compiler) {
        this.method = method;
        this.inputs = inputs;
        this.terms = terms;
        this.compiler = compiler;
    }

    /** Words a request parameter that the handler does not take. */
    WordedFailure unknownParameter(String name) {
        return worded(
                terms.textsOfMethod(),
                new Path(List.of(name)),
                Complaint.of("prohibited").as("unknown"),
                null);
    }

    /** Words a fault that no rule found, at a path inside an input. */
    public WordedFailure violation(Input input, Path inside, Complaint complaint, @Nullable Object sent) {
        Path path = input.named() ? new Path(List.of(input.name())).plus(inside) : inside;
        return worded(terms.texts(input), path, complaint, sent);
    }

    /**
     * Words a constraint's failure at a path inside any parameter, be it an input or not. An index below 0 stands for
     * all parameters together.
     */
    public WordedFailure violation(int index, Function<Path, Failure> failureAt, Path inside) {
        Input input = inputs.stream()
                .filter(each -> each.index() == index && each.paging() == null)
                .findFirst()
                .orElse(null);
        String name = input != null
                ? (input.named() ? input.name() : null)
                : index < 0 ? null : Objects.requireNonNullElse(Inputs.javaName(method, index), "arg" + index);
        Failure failure = failureAt.apply(name == null ? inside : new Path(List.of(name)).plus(inside));
        Texts texts = input == null ? terms.textsOfMethod() : terms.texts(input);
        return (WordedFailure) new Wording(texts, compiler.messages()).violation(failure);
    }

    private WordedFailure worded(Texts texts, Path path, Complaint complaint, @Nullable Object sent) {
        Failure failure = new Failure(path, path, 0, complaint, Stage.TYPE, sent, Notes.NONE, List.of());
        return (WordedFailure) new Wording(texts, compiler.messages()).violation(failure);
    }
}
