package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.compose.Completeness;
import dev.portcullis.internal.compose.UnknownPolicy;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.message.Texts;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.spring.NamedSchemas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a method's annotations, on itself and on its parameters, hold each input to. */
final class MethodTerms {

    private final ValidatedMethod method;
    private final Settings settings;
    private final Routes routes;
    private final Annotated onMethod;
    private final List<Annotated> onParameters;
    private final Set<String> excludedNames;
    private final PagingRules paging;

    MethodTerms(ValidatedMethod method, PagingRules paging, NamedSchemas named, Settings settings) {
        List<Input> inputs = paging.inputs();
        this.method = method;
        this.settings = settings;
        this.paging = paging;
        this.routes = new Routes(method, inputs);
        Annotated written = paging.onMethod(Annotated.of(method.onMethod(), named, settings));
        boolean mayReject = written.unknown() == UnknownFields.REJECT
                || !method.schemaNames().isEmpty();
        this.excludedNames = method.handler() && mayReject && KnownParameters.areAllOf(inputs)
                ? ExcludedNames.in(written.schemas(), routes::startsAtParameter, settings)
                : Set.of();
        this.onMethod = excludedNames.isEmpty()
                ? written
                : written.withSchemas(written.schemas().stream()
                        .map(schema -> ExcludedNames.removedFrom(schema, excludedNames))
                        .toList());
        this.onParameters = IntStream.range(0, method.onParameters().size())
                .mapToObj(index -> paging.onParameter(
                        index, Annotated.of(method.onParameters().get(index), named, settings)))
                .toList();
        inputs.forEach(this::doubtIdlePolicy);
        if (routes.main() == null && onMethod.labels().containsKey("")) {
            throw new SchemaException("labels", "A label on a method needs a path.", "Write \"path=label\".");
        }
    }

    /** What a Pageable's annotations say of its request parameters has moved to the method. */
    private Annotated own(Input input) {
        return input.paging() == null
                ? onParameters.get(input.index())
                : new Annotated(List.of(), Completeness.WHOLE, null);
    }

    private void doubtIdlePolicy(Input input) {
        UnknownFields policy = own(input).unknown();
        if (policy == null || policy == UnknownFields.ALLOW || input.role() == Input.Role.BODY) {
            return;
        }
        boolean hasFields = JavaTypes.position(input.type())
                .anywhere(each -> !(each.layout() instanceof ScalarLayout
                        || each.layout() instanceof Layout.Constants
                        || each.layout() instanceof Layout.Sequence));
        if (!hasFields) {
            Doubts.report(
                    input.name(),
                    "A " + input.type() + " has no fields, so unknownFields does nothing on this parameter.",
                    "To reject unknown parameters of a request, put it on the method.");
        }
    }

    /** The request parameters that the rules exclude though the handler doesn't take them. */
    Set<String> excludedNames() {
        return excludedNames;
    }

    /** The policy that the method's annotation sets, if any. */
    @Nullable
    UnknownFields unknown() {
        return onMethod.unknown();
    }

    /** The labels and messages for a request parameter that is no input. */
    Texts textsOfMethod() {
        return Texts.asWritten(PathPattern.ROOT, onMethod.labels(), onMethod.messages());
    }

    boolean isMain(Input input) {
        return input.equals(routes.main());
    }

    /** {@code sent} tells a request, whose bodies are checked apart from the rest, from a call with Java values. */
    InputOptions of(Input input, boolean sent) {
        Annotated own = own(input);
        boolean body = input.role() == Input.Role.BODY;
        List<Schema> schemas = new ArrayList<>();
        if (isMain(input) || (sent && body) || input.isStream()) {
            (isMain(input) ? onMethod.schemas() : about(input::equals))
                    .forEach(schema -> schemas.add(routes.inside(schema, input, sent)));
        }
        schemas.addAll(own.schemas());
        if (input.isStream()) {
            schemas.replaceAll(schema -> Items.each(schema, routes.namesBeside(input)));
        }
        ChosenCleanup.of(method, input).ifPresent(schemas::add);
        // A handler's named values are not among the fields that `partial` and `unknownFields` speak of.
        boolean hasFields = body || !input.named() || !method.handler();
        Completeness completeness =
                own.completeness() == Completeness.WHOLE && hasFields ? onMethod.completeness() : own.completeness();
        UnknownFields unknown = own.unknown() == null && hasFields ? onMethod.unknown() : own.unknown();
        if (input.isMapOfParameters()) {
            schemas.replaceAll(schema -> knowingPaging(schema, unknown));
        }
        // What the framework supplies, such as a principal, is not the client's to get right.
        boolean strict = method.strictTypes()
                && input.paging() == null
                && !(method.handler() && input.source() == Source.ARGUMENT);
        return new InputOptions(
                relaxed(schemas, completeness), strict, completeness, unknown, ChosenGroups.of(method, input.index()));
    }

    /** A map of all parameters also holds those of the method's Pageables and Sorts, which are not to be rejected. */
    private Schema knowingPaging(Schema schema, @Nullable UnknownFields unknown) {
        return SchemaDefinition.of(schema).map(tree -> {
            boolean rejects = unknown == null ? UnknownPolicy.rejects(tree) : unknown == UnknownFields.REJECT;
            return rejects ? UnknownPolicy.knowing(tree, paging.readNames()) : tree;
        });
    }

    /** For a form object that stands beside the validated one. Only its type has rules, which hold for what is sent. */
    InputOptions ofBystander(Input form) {
        return new InputOptions(
                List.of(), method.strictTypes(), Completeness.PARTIAL, null, ChosenGroups.of(method, form.index()));
    }

    /** What the method's schemas say that is in no input's own terms, by paths in the map of all parameters. */
    List<Schema> overParameters(boolean sent) {
        Predicate<Input> wanted =
                input -> !isMain(input) && !(sent && input.role() == Input.Role.BODY) && !input.isStream();
        List<Schema> schemas =
                routes.main() != null ? about(wanted) : relaxed(onMethod.schemas(), onMethod.completeness());
        return schemas.stream().map(schema -> routes.overAll(schema, wanted)).toList();
    }

    private List<Schema> about(Predicate<Input> wanted) {
        return onMethod.schemas().stream()
                .map(schema -> routes.about(schema, wanted, settings))
                .toList();
    }

    private static List<Schema> relaxed(List<Schema> schemas, Completeness completeness) {
        return schemas.stream()
                .<Schema>map(schema -> SchemaDefinition.of(schema).map(completeness::applyTo))
                .toList();
    }

    /** The labels and messages for one input, by the paths that its violations have. */
    Texts texts(Input input) {
        Annotated own = own(input);
        Map<String, String> labels = routes.labelsIn(input, onMethod.labels());
        Map<String, String> messages = routes.messagesIn(input, onMethod.messages());
        labels.putAll(own.labels());
        messages.putAll(own.messages());
        PathPattern base =
                input.named() ? PathPattern.ROOT.plus(PathPattern.Segment.named(input.name())) : PathPattern.ROOT;
        return Texts.asWritten(base, labels, messages);
    }
}
