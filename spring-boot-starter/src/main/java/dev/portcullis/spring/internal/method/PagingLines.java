package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.type.RuleLine;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.internal.method.PagedParameter.Part;
import dev.portcullis.spring.internal.method.PagingRoutes.Move;
import dev.portcullis.spring.internal.method.PagingRoutes.Split;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads all lines of rules of a method that takes a Pageable or Sort, and notes where {@link PagingRoutes} sends them. */
final class PagingLines {
    private final ValidatedMethod method;
    private final PagingRoutes routes;
    private final NamedSchemas schemas;
    private final Settings settings;

    /** By their paths inside the part. */
    private final Map<Part, List<Declaration>> moved = new LinkedHashMap<>();

    /** The rules that stay behind when others of their line move. */
    private final List<Declaration> leftOnMethod = new ArrayList<>();

    private final Map<PagedParameter, List<Declaration>> leftOnParameters = new HashMap<>();
    private final Map<PagedParameter, List<RuleLine>> leftOnTypes = new HashMap<>();
    private final Set<PagedParameter> ruledObjects = new HashSet<>();
    private final Set<String> namesOfFields = new HashSet<>();
    private final List<Call> allRules = new ArrayList<>();
    private boolean changed;

    PagingLines(ValidatedMethod method, PagingRoutes routes, NamedSchemas schemas, Settings settings) {
        this.method = method;
        this.routes = routes;
        this.schemas = schemas;
        this.settings = settings;

        SharedFields shared = new SharedFields(method, routes, settings);
        linesOf(method.onMethod()).forEach(line -> addOfMethod(line, shared));
        routes.paged().forEach(this::addOfParameter);
        routes.fields().inputs().forEach(input -> shared.addOfInput(input, linesOf(annotationsOf(input))));
        shared.moves().forEach(this::add);
        shared.doubtUnchecked(moved::containsKey);
    }

    private List<Validate> annotationsOf(Input input) {
        return method.onParameters().get(input.index());
    }

    private Annotated read(List<Validate> annotations) {
        return Doubts.unheard(() -> Annotated.of(annotations, schemas, settings));
    }

    Annotated writtenOn(PagedParameter parameter) {
        return read(annotationsOf(parameter.input()));
    }

    private List<ParsedLine> linesOf(List<Validate> annotations) {
        return LineCollector.linesOf(read(annotations).schemas(), settings).stream()
                .map(this::noted)
                .toList();
    }

    private ParsedLine noted(Declaration declaration) {
        ParsedLine line = ParsedLine.of(declaration, settings);
        line.rules().stream().flatMap(ParsedLine::withNested).forEach(allRules::add);
        return line;
    }

    private void addOfMethod(ParsedLine line, SharedFields shared) {
        Split split = routes.ofMethod(line);
        apply(line, split, leftOnMethod);
        if (split.changes(line) && split.staying().isEmpty()) {
            return;
        }

        PagedParameter parameter = routes.parameterOf(line);
        if (parameter != null) {
            addToObject(parameter, split.staying().at(ParsedLine.restOf(line.path())));
            return;
        }
        namesOfFields.add(line.name());
        Input owner = line.name().isEmpty() ? null : routes.ownerOf(line);
        if (owner != null) {
            shared.addOfMethod(owner, line);
        }
    }

    private void addOfParameter(PagedParameter parameter) {
        Input input = parameter.input();
        linesOf(annotationsOf(input)).forEach(line -> addOfParameter(parameter, line));

        List<String> chosen =
                ChosenGroups.of(method, input.index()).select(input.type().annotations());
        List<RuleLine> left = new ArrayList<>(input.type().annotations().rules());
        for (String text : chosen) {
            ParsedLine line = noted(Doubts.unheard(() -> PropertyPlaceholders.declaration(text, settings)));
            if (addOfParameter(parameter, line)) {
                left.removeIf(rule -> rule.text().equals(text));
            }
        }
        leftOnTypes.put(parameter, left);
    }

    /** Returns whether the line has changed. */
    private boolean addOfParameter(PagedParameter parameter, ParsedLine line) {
        Split split = splitOf(parameter, line);
        apply(line, split, leftOnParameters.computeIfAbsent(parameter, unused -> new ArrayList<>()));
        if (!split.changes(line) || !split.staying().isEmpty()) {
            addToObject(parameter, split.staying());
        }
        return split.changes(line);
    }

    private Split splitOf(PagedParameter parameter, ParsedLine line) {
        return isSkipped(parameter, line.path())
                ? Split.none(line.only(rule -> false))
                : routes.ofParameter(parameter, line);
    }

    /** A named schema may be for Pageables too, so a Sort passes over its page and size. */
    boolean isSkipped(PagedParameter parameter, PathPattern path) {
        return hasNamedSchema(parameter)
                && PagingRoutes.isBeyond(parameter, path)
                && !parameter.parts().isEmpty();
    }

    private boolean hasNamedSchema(PagedParameter parameter) {
        return annotationsOf(parameter.input()).stream()
                .anyMatch(each -> !each.schema().isEmpty());
    }

    private void apply(ParsedLine line, Split split, List<Declaration> left) {
        split.moves().forEach(this::add);
        changed |= split.changes(line);
        if (split.changes(line) && !split.staying().isEmpty()) {
            left.add(split.staying().declaration());
        }
    }

    private void add(Move move) {
        boolean wholeSort =
                move.part().kind() == PagingPart.SORT && move.line().path().size() == 0;
        List<Declaration> lines = moved.computeIfAbsent(move.part(), unused -> new ArrayList<>());
        (wholeSort ? new PropertyRules(settings).divide(move.line()) : Stream.of(move.line()))
                .forEach(line -> lines.add(line.declaration()));
    }

    private void addToObject(PagedParameter parameter, ParsedLine line) {
        ruledObjects.add(parameter);
        if (parameter.isSort() || line.path().size() > 0) {
            return;
        }

        String name = parameter.input().name();
        line.rules().stream()
                .filter(rule -> rule.has(Trait.READS_TYPE))
                .findFirst()
                .ifPresent(rule -> Doubts.report(
                        name,
                        "The rule \"" + rule.text() + "\" is about the Pageable as a whole, and not about its size.",
                        "Write " + (parameter.parts().isEmpty() ? name + ".pageSize" : "size") + "=" + rule.text()
                                + "."));
    }

    Map<Part, List<Declaration>> moved() {
        return moved;
    }

    /** Whether any line has lost a rule. */
    boolean anyChanged() {
        return changed;
    }

    /** Whether a line has lost a rule. {@code parameter} is null for one on the method. */
    boolean isChanged(@Nullable PagedParameter parameter, Declaration declaration) {
        ParsedLine line = ParsedLine.of(declaration, settings);
        return (parameter == null ? routes.ofMethod(line) : splitOf(parameter, line)).changes(line);
    }

    /** What is left of the changed lines there. */
    List<Declaration> leftOn(@Nullable PagedParameter parameter) {
        return parameter == null ? leftOnMethod : leftOnParameters.getOrDefault(parameter, List.of());
    }

    /** The lines of a parameter's {@code @Rules} that have not changed. */
    List<RuleLine> leftOnType(PagedParameter parameter) {
        return leftOnTypes.getOrDefault(parameter, List.of());
    }

    /** Whether a name stands for something else than paging. */
    boolean isTaken(String name) {
        return namesOfFields.contains(name) || routes.ownerOf(name) != null;
    }

    /** Whether a built-in rule reads one of a parameter's parts, as {@code required_with:sort} does. */
    boolean mentionsPartOf(PagedParameter parameter) {
        return allRules.stream()
                .filter(rule -> !rule.definition().isCustom())
                .flatMap(ParsedLine::mentionedBy)
                .anyMatch(name -> parameter.usualNames().contains(name) && !isTaken(name));
    }

    /** Whether a rule is left for the Java object, or reads it. A named schema may have structured parts for it. */
    boolean needsObject(PagedParameter parameter) {
        String name = parameter.input().name();
        boolean mentioned = allRules.stream()
                .anyMatch(rule -> ParsedLine.mentionedBy(rule)
                        .anyMatch(path -> path.startsWith(name + ".")
                                || (path.equals(name) && (rule.definition().isCustom() || !routes.isUsual(name)))));
        return !isTaken(name) && (mentioned || ruledObjects.contains(parameter) || hasNamedSchema(parameter));
    }
}
