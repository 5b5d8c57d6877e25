package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.internal.method.PagedParameter.Part;
import dev.portcullis.spring.internal.method.PagingRoutes.Move;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/**
 * The fields and parameters whose rules may be meant for a page, size or sort as well. One that reads the same request
 * parameter as the same kind of value shares its rules with that part, since the resolver reads the text anew and can
 * make something else of it. For any other, start-up reports that the part is not checked.
 */
final class SharedFields {
    private static final Set<Class<?>> WHOLE_NUMBERS =
            Set.of(Byte.class, Short.class, Integer.class, Long.class, BigInteger.class);

    private final ValidatedMethod method;
    private final PagingRoutes routes;
    private final Settings settings;
    private final Map<Field, List<Call>> rules = new LinkedHashMap<>();
    private final Map<Part, Input> hidden = new LinkedHashMap<>();

    /** {@code name} is empty for a parameter itself. */
    private record Field(Input input, String name) {
        boolean reads(String sentName) {
            return FieldOwners.reads(input, name, sentName);
        }

        List<TypedPosition> types() {
            TypedPosition position = JavaTypes.position(input.type());
            return name.isEmpty() ? List.of(position) : position.inside(name);
        }
    }

    SharedFields(ValidatedMethod method, PagingRoutes routes, Settings settings) {
        this.method = method;
        this.routes = routes;
        this.settings = settings;
    }

    /** Adds a line on the method that is about {@code owner}. */
    void addOfMethod(Input owner, ParsedLine line) {
        boolean qualified = routes.fields().isCalled(owner, line.name());
        ParsedLine inside = qualified ? line.at(ParsedLine.restOf(line.path())) : line;
        add(owner, inside);

        Field field = new Field(owner, inside.name());
        // With a field `page` that has fields of its own, `page.size` leaves no doubt.
        boolean nested = line.path().size() > 1
                && !line.path().segments().get(1).wildcard()
                && routes.fields().declaring(line.name()) != null;
        if (!nested && (routes.isUsual(line.name()) || isNumber(field, line) || listsProperties(line))) {
            for (PagedParameter.Route route : routes.candidates(line.path())) {
                boolean reads = route.part().sentNames().stream().anyMatch(field::reads);
                if (judgesValue(line) || (!reads && line.has(Trait.FORBIDS))) {
                    hidden.putIfAbsent(route.part(), owner);
                }
            }
        }
    }

    /** Adds the lines on an input, and the {@code @Rules} of its type and of its fields. */
    void addOfInput(Input input, List<ParsedLine> written) {
        if (input.source() != Source.QUERY && input.source() != Source.FORM) {
            return;
        }

        List<ParsedLine> lines = new ArrayList<>(written);
        lines.addAll(linesOf(input, input.type().annotations()));
        if (input.role() == Input.Role.FORM) {
            lines.addAll(linesOf(input, TypeAnnotations.ofClass(input.type().raw())));
            JavaTypes.position(input.type())
                    .layout()
                    .objects()
                    .flatMap(object -> object.properties().stream())
                    .forEach(property -> linesOf(
                                    input, property.position().type().annotations())
                            .forEach(line -> lines.add(line.at(PathPattern.ROOT
                                    .plus(PathPattern.Segment.named(property.name()))
                                    .plus(line.path())))));
        }
        lines.forEach(line -> add(input, line.only(rule -> meansTheSameOnMethod(rule, input))));
    }

    private List<ParsedLine> linesOf(Input input, TypeAnnotations annotations) {
        return ChosenGroups.of(method, input.index()).select(annotations).stream()
                .map(text ->
                        ParsedLine.of(Doubts.unheard(() -> PropertyPlaceholders.declaration(text, settings)), settings))
                .toList();
    }

    /** On the method, the name of a form's field may lead to a parameter or into the body. */
    private boolean meansTheSameOnMethod(Call rule, Input input) {
        TypedPosition position = JavaTypes.position(input.type());
        return input.named()
                || ParsedLine.withNested(rule)
                        .flatMap(ParsedLine::mentionedBy)
                        .map(path -> path.split("\\.", 2)[0])
                        .filter(name -> position.layout().anyObject(object -> object.named(name) != null))
                        .allMatch(name -> input.equals(routes.ownerOf(name))
                                && routes.fields().main() != null
                                && routes.fields().main().role() == Input.Role.FORM);
    }

    private void add(Input input, ParsedLine line) {
        if (line.path().size() == (input.named() ? 0 : 1)) {
            rules.computeIfAbsent(new Field(input, line.name()), unused -> new ArrayList<>())
                    .addAll(line.rules());
        }
    }

    /** The rules that hold for a part too. It follows the adding of all lines. */
    List<Move> moves() {
        List<Move> moves = new ArrayList<>();
        rules.forEach((field, calls) -> {
            ParsedLine line = ParsedLine.of(PathPattern.ROOT, calls);
            if (!judgesValue(line)) {
                return;
            }

            partsReadBy(field, line).forEach(part -> {
                ParsedLine shared = line.only(sharedWith(part.kind(), field, line));
                if (judgesValue(shared)) {
                    moves.add(new Move(part, shared));
                } else {
                    hidden.putIfAbsent(part, field.input());
                }
            });
        });
        return moves;
    }

    private Stream<Part> partsReadBy(Field field, ParsedLine line) {
        boolean likePaging = isNumber(field, line) || listsProperties(line);
        return routes.paged().stream()
                .filter(each -> each.usualNames().stream().anyMatch(field::reads)
                        || (likePaging && each.askedNames().stream().anyMatch(field::reads)))
                .flatMap(each -> each.parts().stream())
                .filter(part -> part.sentNames().stream().anyMatch(field::reads));
    }

    /** Presence is the same for both, so the field answers for it. A custom rule expects the field's own type. */
    private Predicate<Call> sharedWith(PagingPart kind, Field field, ParsedLine line) {
        Predicate<Call> excludesSometimes = rule -> rule.has(Trait.PRESENCE)
                && rule.has(Trait.SENT_ONLY)
                && !rule.has(Trait.FORBIDS)
                && !rule.has(Trait.ALWAYS_EXCLUDES);
        if (kind != PagingPart.SORT) {
            return rule -> isNumber(field, line)
                    && !PagingRoutes.isCustom(rule)
                    && !rule.has(Trait.RENAMES)
                    && !rule.has(Trait.CONFIRMATION)
                    && (!rule.has(Trait.PRESENCE) || excludesSometimes.test(rule));
        }

        // Without `sortable` the text may be a word of the application's own, so nothing may change the sort.
        if (!line.has(Trait.SORTS)) {
            boolean asSent = line.only(new PropertyRules(settings)::isTransform).isEmpty();
            return rule -> asSent && isListOfNames(rule);
        }
        return excludesSometimes
                .or(rule -> rule.has(Trait.DEFAULT))
                .or(new PropertyRules(settings)::isTransform)
                .or(rule -> !PagingRoutes.isCustom(rule)
                        && ParsedLine.withNested(rule).anyMatch(each -> each.has(Trait.SORTS)));
    }

    private static boolean isNumber(Field field, ParsedLine line) {
        List<TypedPosition> types = field.types();
        // A map's values have no types, so there only its name and bounds tell that `size=max:50` is about a number.
        boolean bounded = field.input().isMapOfParameters()
                && Stream.of(PagingPart.PAGE, PagingPart.SIZE)
                        .anyMatch(part -> part.usualName().equals(field.name()))
                && line.has(Trait.CAPS_SIZE)
                && !line.has(Trait.TEXT)
                && !line.has(Trait.ENUMERATION);
        return bounded
                || line.has(Trait.WHOLE_NUMBER)
                || (!types.isEmpty()
                        && types.stream()
                                .allMatch(type -> WHOLE_NUMBERS.contains(ClassUtils.resolvePrimitiveIfNecessary(
                                        type.type().raw()))));
    }

    private static boolean listsProperties(ParsedLine line) {
        return line.has(Trait.SORTS) || line.has(SharedFields::isListOfNames);
    }

    private static boolean isListOfNames(Call rule) {
        return rule.has(Trait.ENUMERATION)
                && rule.arguments().stream().allMatch(value -> value.matches("[\\p{L}\\d_.]+"));
    }

    private static boolean judgesValue(ParsedLine line) {
        return line.has(rule -> !rule.has(Trait.PRESENCE) && !ParsedLine.checksNothing(rule));
    }

    /** Reports the parts that have no rules, though a field's look as if they were theirs. It follows {@link #moves}. */
    void doubtUnchecked(Predicate<Part> ruled) {
        hidden.forEach((part, other) -> {
            Input owner = part.owner().input();
            if (!ruled.test(part)) {
                Doubts.report(
                        part.sentNames().get(0),
                        "These rules are about \"" + other.name() + "\", so the "
                                + part.kind().usualName() + " of the " + owner.type() + " \"" + owner.name()
                                + "\" is not checked.",
                        "Put the rules for that on the " + owner.type() + " parameter.");
            }
        });
    }
}
