package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.binding.Terms;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.message.Texts;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.spring.NamedSchemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What a method's annotations, on itself and on its parameters, hold each input to. */
final class MethodTerms {

    private final ValidatedMethod method;
    private final Routes routes;
    private final Annotated onMethod;
    private final List<Annotated> onParameters;

    /** For each of the method's schemas, the rules that compiling it for the main body passed over. */
    private final List<List<Declaration>> leftOver = new ArrayList<>();

    MethodTerms(ValidatedMethod method, List<Input> inputs, NamedSchemas named) {
        this.method = method;
        this.routes = new Routes(method, inputs);
        this.onMethod = Annotated.of(method.onMethod(), named);
        this.onParameters = method.onParameters().stream()
                .map(annotations -> Annotated.of(annotations, named))
                .toList();
        onMethod.schemas().forEach(schema -> leftOver.add(new CopyOnWriteArrayList<>()));
        if (onMethod.labels().containsKey("") && routes.main() == null) {
            throw new SchemaException("labels", "A label on a method needs a path.", "Write \"path=label\".");
        }
    }

    boolean isMain(Input input) {
        return input.equals(routes.main());
    }

    private boolean hasMainBody() {
        Input main = routes.main();
        return main != null && main.role() == Input.Role.BODY;
    }

    /** The terms of an input whose rules on the method are among {@link #overParameters} or {@link #overAll}. */
    Terms ofParameter(Input input) {
        return terms(input, List.of());
    }

    /** The terms of a request's body. The main body must be compiled before any other terms are asked for. */
    Terms ofBody(Input body) {
        List<Schema> schemas = isMain(body) || !hasMainBody() ? onMethod.schemas() : leftOver(body::equals);
        return terms(
                body,
                IntStream.range(0, schemas.size())
                        .mapToObj(i -> routes.inBody(schemas.get(i), body, leftOver.get(i)))
                        .toList());
    }

    private Terms terms(Input input, List<Schema> fromMethod) {
        Annotated own = onParameters.get(input.index());
        List<Schema> schemas = new ArrayList<>(fromMethod);
        schemas.addAll(own.schemas());
        boolean whole = input.role() == Input.Role.BODY
                || input.role() == Input.Role.FORM
                || !input.named()
                || !method.handler();
        UnknownFields unknown = own.unknown() == null && whole ? onMethod.unknown() : own.unknown();
        // What the framework supplies, such as a principal, is not the client's to get right.
        boolean strict = method.strictTypes() && !(method.handler() && input.source() == Source.ARGUMENT);
        return new Terms(schemas, strict, own.partial() || onMethod.partial(), unknown);
    }

    /** The method's schemas without what they say of a request's bodies. */
    List<Schema> overParameters(boolean anyBody) {
        Predicate<Input> noBody = input -> input.role() != Input.Role.BODY;
        List<Schema> schemas =
                hasMainBody() || (anyBody && routes.main() == null) ? leftOver(noBody) : onMethod.schemas();
        return schemas.stream().map(routes::overAll).toList();
    }

    /** The method's schemas, for a call with Java values. */
    List<Schema> overAll() {
        return onMethod.schemas().stream().map(routes::overAll).toList();
    }

    private List<Schema> leftOver(Predicate<Input> wanted) {
        return IntStream.range(0, leftOver.size())
                .mapToObj(i -> routes.leftOver(onMethod.schemas().get(i), leftOver.get(i), wanted))
                .toList();
    }

    /** The labels and messages for one input, by the paths that its violations have. */
    Texts texts(Input input) {
        Annotated own = onParameters.get(input.index());
        Map<String, String> labels = routes.labelsIn(input, onMethod.labels());
        Map<String, String> messages = routes.messagesIn(input, onMethod.messages());
        labels.putAll(own.labels());
        messages.putAll(own.messages());
        return Texts.asWritten(
                input.named() ? PathPattern.ROOT.plus(PathPattern.Segment.named(input.name())) : PathPattern.ROOT,
                labels,
                messages);
    }
}
