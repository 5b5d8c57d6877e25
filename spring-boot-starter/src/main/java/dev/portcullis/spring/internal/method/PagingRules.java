package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.method.PagedParameter.Part;
import dev.portcullis.spring.internal.paging.PagingFormat;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a handler an input for each request parameter of a Pageable or Sort that rules are about, and moves those rules to
 * it, wherever they are written. From then on they are checked like those of any other parameter.
 */
final class PagingRules {
    private final List<PagedParameter> paged;
    private final List<Input> inputs;
    private final Map<Part, Input> added = new LinkedHashMap<>();
    private final Set<PagedParameter> objects = new HashSet<>();

    /** Null if the schemas stay as they are. */
    private final @Nullable PagingSchemas rewriting;

    /** {@code stack} is null for a method that is no handler, whose inputs stay as they are. */
    PagingRules(
            ValidatedMethod method,
            @Nullable WebStack stack,
            NamedSchemas schemas,
            Settings settings,
            UnaryOperator<String> placeholders) {
        List<Input> checked = new Inputs(method, stack, placeholders).checked();
        inputs = new ArrayList<>(checked);
        paged = Stream.of(method.method().getParameterTypes()).noneMatch(PagingRules::isPaged)
                ? List.of()
                : new Inputs(method, stack, placeholders)
                        .all().stream()
                                .filter(input -> isPaged(input.parameter().getParameterType()))
                                .map(input -> new PagedParameter(input, stack, placeholders))
                                .toList();
        if (paged.isEmpty()) {
            rewriting = null;
            return;
        }

        List<Input> others = checked.stream()
                .filter(input -> !isPaged(input.parameter().getParameterType()))
                .toList();
        List<PagedParameter> checkedPaged = paged.stream()
                .filter(each -> checked.stream()
                        .anyMatch(input -> input.index() == each.input().index()))
                .toList();
        PagingRoutes routes = new PagingRoutes(paged, checkedPaged, new FieldOwners(method, others, stack));
        PagingLines lines = new PagingLines(method, routes, schemas, settings);
        paged.forEach(parameter -> addInputs(parameter, lines));
        inputs.sort(Comparator.comparing(Input::index));
        rewriting = added.isEmpty() && !lines.anyChanged()
                ? null
                : new PagingSchemas(routes, lines, added, objects, settings);
    }

    private static boolean isPaged(Class<?> type) {
        return !PagingPart.of(type).isEmpty();
    }

    private void addInputs(PagedParameter parameter, PagingLines lines) {
        int index = parameter.input().index();
        boolean wanted = lines.mentionsPartOf(parameter)
                || lines.moved().keySet().stream().anyMatch(part -> part.owner().equals(parameter));
        List<Part> parts = wanted ? parameter.parts() : List.of();
        if (parts.isEmpty() && inputs.stream().anyMatch(input -> input.index() == index)) {
            objects.add(parameter);
            return;
        }

        Input object = lines.needsObject(parameter) ? asObject(parameter, lines) : null;
        inputs.removeIf(input -> input.index() == index);
        for (Part part : parts) {
            Input input = inputFor(part, lines, object);
            added.put(part, input);
            inputs.add(input);
        }
        if (object != null) {
            objects.add(parameter);
            inputs.add(object);
        }
    }

    private static Input asObject(PagedParameter parameter, PagingLines lines) {
        Input input = parameter.input();
        DeclaredType type =
                input.type().bare().with(new TypeAnnotations(input.type().nullable(), lines.leftOnType(parameter)));
        return new Input(input.parameter(), input.name(), type, Input.Role.OBJECT, Source.ARGUMENT, false, true, null);
    }

    private Input inputFor(Part part, PagingLines lines, @Nullable Input object) {
        PagingFormat format = part.owner().format();
        boolean ruled = lines.moved().containsKey(part);
        if (ruled && format.unknown().contains(part.kind())) {
            Doubts.report(
                    part.kind().usualName(),
                    "No request parameter is found that sets the " + part.kind().usualName() + " of \""
                            + part.owner().input().name() + "\". The rules judge what the resolver makes, but cannot"
                            + " tell whether it was sent, or change it.",
                    "Put the rules on the Java object, or on the parameter that the resolver reads.");
        }

        List<String> aliases = Stream.concat(
                        part.sentNames().stream(), Stream.of(part.kind().usualName()))
                .filter(name -> !lines.isTaken(name))
                .toList();
        return new Input(
                part.owner().input().parameter(),
                freeName(part.sentNames().get(0), lines, object),
                part.kind().type(),
                Input.Role.PAGING,
                Source.QUERY,
                false,
                true,
                null,
                new PagingInput(part.kind(), format, ruled, aliases));
    }

    /** Messages read {@code size_} as "size", and errors have the name that was sent. */
    private String freeName(String name, PagingLines lines, @Nullable Input object) {
        Set<String> taken = Stream.concat(inputs.stream(), Stream.ofNullable(object))
                .map(Input::name)
                .collect(Collectors.toSet());
        String free = lines.isTaken(name) ? name + "_" : name;
        while (taken.contains(free)) {
            free += "_";
        }
        return free;
    }

    /** The method's inputs. Those of one Pageable or Sort come before the one for its Java object, if it has any. */
    List<Input> inputs() {
        return List.copyOf(inputs);
    }

    /** The request parameters that the resolvers of the method's Pageables and Sorts read. This asks them. */
    Set<String> readNames() {
        return paged.stream().flatMap(each -> each.format().read().stream()).collect(Collectors.toSet());
    }

    /** What the method's annotations say, with the rules for paging under the names of their inputs. */
    Annotated onMethod(Annotated written) {
        return rewriting == null ? written : rewriting.onMethod(written);
    }

    /** What a parameter's annotations say, without the rules that have moved. */
    Annotated onParameter(int index, Annotated written) {
        for (PagedParameter parameter : paged) {
            if (rewriting != null && parameter.input().index() == index) {
                return rewriting.onParameter(parameter, written);
            }
        }
        return written;
    }
}
