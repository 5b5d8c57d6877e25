package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.RuleLine;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.internal.method.PagingRoutes.Paged;
import dev.portcullis.spring.internal.method.PagingRoutes.Target;
import dev.portcullis.spring.internal.paging.PagingFormat;
import dev.portcullis.spring.internal.paging.PagingPart;
import dev.portcullis.spring.internal.paging.PagingResolver;
import dev.portcullis.spring.internal.paging.ResolverProbe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * Gives a handler an input for each request parameter of a Pageable or Sort that has rules, and moves those rules to it,
 * wherever they are written. From then on they are checked like those of any other parameter.
 */
final class PagingRules {
    private final ValidatedMethod method;
    private final Settings settings;
    private final Set<String> readNames = new HashSet<>();
    private final List<Paged> paged = new ArrayList<>();
    private final Map<Paged, Annotated> onParameters = new LinkedHashMap<>();
    private final Map<Target, List<RuleLine>> onTypes = new HashMap<>();
    private final Map<Target, Input> added = new LinkedHashMap<>();
    private final List<Input> inputs = new ArrayList<>();
    private @Nullable PagingRoutes routes;
    private @Nullable PagingLines lines;

    /** {@code stack} is null for a method that is no handler, whose inputs stay as they are. */
    PagingRules(
            ValidatedMethod method,
            @Nullable WebStack stack,
            NamedSchemas schemas,
            Settings settings,
            UnaryOperator<String> placeholders) {
        this.method = method;
        this.settings = settings;
        inputs.addAll(new Inputs(method, stack, placeholders).checked());
        if (stack == null
                || Stream.of(method.method().getParameterTypes())
                        .allMatch(type -> PagingPart.of(type).isEmpty())) {
            return;
        }

        new Inputs(method, stack, placeholders).all().forEach(input -> addIfPaged(input, stack, placeholders));
        List<Input> others =
                inputs.stream().filter(input -> ownerOf(input.index()) == null).toList();
        routes = new PagingRoutes(method, paged, others, stack);
        lines = new PagingLines(routes, settings);
        collect(schemas);
        paged.forEach(this::addInputs);
        inputs.sort(Comparator.comparing(Input::index));
        routes.targets().forEach(this::doubtHidden);
    }

    private void addIfPaged(Input input, WebStack stack, UnaryOperator<String> placeholders) {
        if (PagingPart.of(input.parameter().getParameterType()).isEmpty()) {
            return;
        }

        PagingResolver resolver = stack.pagingResolver(input.parameter());
        PagingFormat probed = resolver == null ? null : ResolverProbe.formatOf(resolver);
        PagingFormat format = probed == null ? PagingFormat.ofProperties(input.parameter(), placeholders) : probed;
        readNames.addAll(format.read());
        // What comes from elsewhere than the request's parameters, such as an attribute, is only a Java object.
        boolean supplied = input.source() == Source.ARGUMENT || input.role() == Input.Role.FORM;
        if (supplied && (resolver == null || probed != null)) {
            paged.add(new Paged(input, format));
        }
    }

    private @Nullable Paged ownerOf(int index) {
        return paged.stream()
                .filter(each -> each.input().index() == index)
                .findFirst()
                .orElse(null);
    }

    private PagingLines lines() {
        return Objects.requireNonNull(lines);
    }

    private void collect(NamedSchemas schemas) {
        linesOf(Doubts.unheard(() -> Annotated.of(method.onMethod(), schemas, settings)))
                .forEach(lines()::addOfMethod);
        for (Paged owner : paged) {
            Annotated own = Doubts.unheard(
                    () -> Annotated.of(method.onParameters().get(owner.input().index()), schemas, settings));
            onParameters.put(owner, own);
            linesOf(own).forEach(line -> lines().addOfParameter(owner, line));
            for (RuleLine rule : owner.input().type().annotations().rules()) {
                lines().routesOf(owner, PropertyPlaceholders.declaration(rule.text(), settings)).stream()
                        .filter(route -> Declaration.ofLine(rule.text()).path().size() == 0)
                        .forEach(route -> onTypes.computeIfAbsent(route.target(), unused -> new ArrayList<>())
                                .add(rule));
            }
        }
    }

    private List<Declaration> linesOf(Annotated annotated) {
        return annotated.schemas().stream()
                .flatMap(schema -> MovedRules.linesOf(schema, settings).stream())
                .toList();
    }

    private boolean isRuled(Target target) {
        return lines().moved().containsKey(target) || onTypes.containsKey(target);
    }

    private void addInputs(Paged owner) {
        List<Target> targets = PagingRoutes.targetsOf(owner).toList();
        if (targets.stream().noneMatch(this::isRuled)) {
            return;
        }

        Input object = asObject(owner, targets);
        inputs.removeIf(input -> input.index() == owner.input().index());
        for (Target target : targets) {
            List<String> aliases = Stream.of(target.sentName(), target.part().usualName())
                    .filter(name -> !lines().isTaken(name))
                    .toList();
            Input input = new Input(
                    owner.input().parameter(),
                    freeName(target.sentName(), object),
                    target.part().type().with(new TypeAnnotations(false, onTypes.getOrDefault(target, List.of()))),
                    Input.Role.PAGING,
                    Source.QUERY,
                    false,
                    true,
                    null,
                    new PagingInput(target.part(), owner.format(), isRuled(target), aliases));
            added.put(target, input);
            inputs.add(input);
        }
        if (object != null) {
            inputs.add(object);
        }
    }

    /** The input for the Java object, or null if no rule is left for it and none reads it. */
    private @Nullable Input asObject(Paged owner, List<Target> targets) {
        Input input = owner.input();
        List<RuleLine> rules = new ArrayList<>(input.type().annotations().rules());
        targets.forEach(target -> rules.removeAll(onTypes.getOrDefault(target, List.of())));

        Pattern reference = Pattern.compile("[:,(]\\s*" + Pattern.quote(input.name()) + "\\.");
        boolean needed = !rules.isEmpty()
                || lines().stays(input.name())
                || method.onParameters().get(input.index()).stream()
                        .anyMatch(each -> !each.schema().isEmpty())
                || linesOf(Objects.requireNonNull(onParameters.get(owner))).stream()
                        .anyMatch(line -> lines().routesOf(owner, line).isEmpty())
                || method.onMethod().stream()
                        .flatMap(annotation -> Stream.of(annotation.value()))
                        .anyMatch(line -> reference.matcher(line).find());
        DeclaredType type =
                input.type().bare().with(new TypeAnnotations(input.type().nullable(), rules));
        return needed
                ? new Input(
                        input.parameter(), input.name(), type, Input.Role.OBJECT, Source.ARGUMENT, false, true, null)
                : null;
    }

    /** Messages read {@code size_} as "size", and errors have the name that was sent. */
    private String freeName(String name, @Nullable Input object) {
        Set<String> taken = Stream.concat(inputs.stream(), Stream.ofNullable(object))
                .map(Input::name)
                .collect(Collectors.toSet());
        String free = lines().isTaken(name) ? name + "_" : name;
        while (taken.contains(free)) {
            free += "_";
        }
        return free;
    }

    /** A number from the same request parameter is the page or size too, so its rules hold for both. */
    private void doubtHidden(Target target) {
        String name = target.sentName();
        Input rival = Objects.requireNonNull(routes).rival(name);
        if (rival == null || isRuled(target) || !lines().stays(name)) {
            return;
        }

        List<TypedPosition> types = rival.named()
                ? List.of(JavaTypes.position(rival.type()))
                : JavaTypes.position(rival.type()).inside(name);
        boolean sameNumber = target.part() != PagingPart.SORT
                && (rival.source() == Source.QUERY || rival.source() == Source.FORM)
                && types.stream()
                        .allMatch(type -> Number.class.isAssignableFrom(ClassUtils.resolvePrimitiveIfNecessary(
                                type.type().raw())));
        if (!sameNumber) {
            Input owner = target.owner().input();
            Doubts.report(
                    name,
                    "This path is about \"" + rival.name() + "\", so the "
                            + target.part().usualName() + " of the " + owner.type() + " \"" + owner.name()
                            + "\" is not checked.",
                    "Put the rules for that on the " + owner.type() + " parameter.");
        }
    }

    /** The method's inputs. Those of one Pageable or Sort come before the one for its Java object, if it has any. */
    List<Input> inputs() {
        return List.copyOf(inputs);
    }

    /** The request parameters that the resolvers of the method's Pageables and Sorts read. */
    Set<String> readNames() {
        return readNames;
    }

    /** What the method's annotations say, with the rules for paging under the names of their inputs. */
    Annotated onMethod(Annotated written) {
        return added.isEmpty() ? written : schemas().onMethod(written);
    }

    /** What a parameter's annotations say, without the rules that have moved. */
    Annotated onParameter(int index, Annotated written) {
        Paged owner = ownerOf(index);
        return owner == null ? written : schemas().onParameter(owner, written);
    }

    private PagingSchemas schemas() {
        return new PagingSchemas(Objects.requireNonNull(routes), lines(), onParameters, added, settings);
    }
}
