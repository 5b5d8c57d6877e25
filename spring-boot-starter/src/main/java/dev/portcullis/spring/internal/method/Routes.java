package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.FieldRules;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.RuleReader;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.internal.form.FormShape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;

/**
 * Tells which input a path on a method is about: the parameter whose name it starts with, or else the body or form.
 * A schema on the method is cut into one for that body or form, and one for the parameters.
 */
final class Routes {

    private final Map<String, Input> byName = new HashMap<>();
    private final List<String> names;
    private final List<Input> forms;
    private final @Nullable Input main;

    Routes(ValidatedMethod method, List<Input> inputs) {
        inputs.forEach(input -> byName.put(input.name(), input));
        for (Input input : inputs) {
            if (input.paging() == null) {
                byName.putIfAbsent(Inputs.javaName(method, input.index()), input);
            } else {
                input.paging().aliases().forEach(alias -> byName.putIfAbsent(alias, input));
            }
        }
        names = inputs.stream().map(Input::name).toList();
        // A field that several forms have, or none, belongs to the one that is singled out for validation.
        forms = inputs.stream()
                .filter(input -> input.role() == Input.Role.FORM)
                .sorted(Comparator.comparing(form -> !method.singlesOut(form)))
                .toList();
        List<Input> bodies =
                inputs.stream().filter(input -> input.role() == Input.Role.BODY).toList();
        main = bodies.stream()
                .filter(body -> !body.named())
                .findFirst()
                .or(() -> inputs.stream().filter(input -> !input.named()).findFirst())
                // A named schema may be a structured one, which is written for the first form.
                .map(first ->
                        first.role() == Input.Role.FORM && method.schemaNames().isEmpty() ? forms.get(0) : first)
                .orElse(bodies.size() == 1 ? bodies.get(0) : null);
    }

    /** The input that takes the paths which start with no parameter's name. */
    @Nullable
    Input main() {
        return main;
    }

    /** The names of the inputs beside one. */
    List<String> namesBeside(Input input) {
        return names.stream().filter(name -> !name.equals(input.name())).toList();
    }

    boolean startsAtParameter(PathPattern path) {
        return namedBy(path) != null;
    }

    private @Nullable Input namedBy(PathPattern path) {
        return path.size() == 0 ? null : byName.get(path.segments().get(0).name());
    }

    private @Nullable Input ownerOf(PathPattern path) {
        Input named = namedBy(path);
        if (named != null || path.size() == 0 || main == null || main.role() != Input.Role.FORM) {
            return named == null ? main : named;
        }
        String field = path.segments().get(0).name();
        return forms.stream()
                .filter(form -> FormShape.has(new TypeDescriptor(form.emitted()), field))
                .findFirst()
                .orElse(main);
    }

    /** The path from its owner. */
    private PathPattern inside(PathPattern path) {
        return namedBy(path) == null ? path : new PathPattern(path.segments().subList(1, path.size()));
    }

    /** The path from the map of all parameters. */
    private PathPattern qualified(PathPattern path) {
        Input owner = ownerOf(path);
        return owner == null
                ? path
                : PathPattern.ROOT.plus(PathPattern.Segment.named(owner.name())).plus(inside(path));
    }

    /** What a schema says of the wanted inputs, over the map of all parameters. */
    Schema overAll(Schema schema, Predicate<Input> wanted) {
        Predicate<PathPattern> kept = path -> {
            Input owner = ownerOf(path);
            return owner == null || wanted.test(owner);
        };
        return renamed(SchemaDefinition.of(schema), this::qualified, kept, false)
                .map(this::overParametersOnly);
    }

    /** A structured schema names its fields as they are, and nobody has yet compared those with the parameters. */
    private Node overParametersOnly(Node tree) {
        for (Clause clause : tree.clauses()) {
            Set<String> named =
                    clause instanceof Clause.Fields fields ? fields.named().keySet() : Set.of();
            for (String name : named) {
                if (!names.contains(name) && !isOtherSpelling(name, named)) {
                    String remedy = "If the schema describes one argument, put the annotation on that parameter.";
                    throw new SchemaException(
                            name,
                            "The method has no parameter \"" + name + "\".",
                            Spelling.didYouMean(name, names, remedy));
                }
            }
        }
        return tree;
    }

    /** A confirmation is declared in both of its spellings, and the method needs only one. */
    private boolean isOtherSpelling(String name, Set<String> fields) {
        return fields.stream()
                .map(field -> FieldRules.confirmations(PathPattern.ROOT.plus(PathPattern.Segment.named(field))))
                .anyMatch(spellings ->
                        spellings.contains(name) && spellings.stream().anyMatch(names::contains));
    }

    /** What a schema says of one input, by paths inside it. */
    Schema inside(Schema schema, Input input, boolean sent) {
        Predicate<PathPattern> own = path -> input.equals(ownerOf(path));
        return renamed(
                SchemaDefinition.of(schema), path -> own.test(path) ? inside(path) : qualified(path), own, !sent);
    }

    /** A schema's rule strings, labels and messages for the wanted inputs, without its structured parts. */
    Schema about(Schema schema, Predicate<Input> wanted, Settings settings) {
        SchemaDefinition whole = SchemaDefinition.of(schema);
        Predicate<PathPattern> about = path -> {
            Input owner = ownerOf(path);
            return owner != null && wanted.test(owner);
        };
        LineCollector collector = new LineCollector(new ArrayList<>(), this::startsAtParameter);
        TextCleanup cleanup =
                whole.tree(Compilation.of(settings).named(collector)).notes().cleanup();
        Predicate<PathPattern> required = collector.required()::contains;
        Schema lines = only(collector.lines(), about.and(required.negate()));
        if (!collector.required().isEmpty()) {
            lines = only(collector.lines(), about.and(required)).requireAll().extend(lines);
        }
        return new SchemaDefinition(
                SchemaDefinition.of(lines).cleaning(none -> cleanup).source(),
                labels(whole.ownLabels(), path -> path, about),
                messages(whole.ownMessages(), path -> path, about));
    }

    /** Any other path stays without its rules, so that the rules here know it for a declared field. */
    private static Schema only(List<Declaration> lines, Predicate<PathPattern> wanted) {
        return SchemaDefinition.of(lines.stream()
                .map(line -> wanted.test(line.path()) ? line : new Declaration(line.path(), ""))
                .toList());
    }

    /** A method's labels for one input, by paths inside it. */
    Map<String, String> labelsIn(Input input, Map<String, String> labels) {
        return labels(labels, this::inside, path -> input.equals(ownerOf(path)));
    }

    Map<String, String> messagesIn(Input input, Map<String, String> messages) {
        return messages(messages, this::inside, path -> input.equals(ownerOf(path)));
    }

    static SchemaDefinition renamed(
            SchemaDefinition schema, UnaryOperator<PathPattern> rename, Predicate<PathPattern> kept, boolean bound) {
        return new SchemaDefinition(
                compilation -> schema.tree(compilation.named(
                        new Renaming(compilation.naming(), compilation.settings(), rename, kept, bound))),
                labels(schema.ownLabels(), rename, kept),
                messages(schema.ownMessages(), rename, kept));
    }

    private static Map<String, String> labels(
            Map<String, String> labels, UnaryOperator<PathPattern> rename, Predicate<PathPattern> kept) {
        Map<String, String> renamed = new LinkedHashMap<>();
        labels.forEach((key, label) -> {
            PathPattern path = PathPattern.parse(key);
            if (kept.test(path)) {
                renamed.put(rename.apply(path).toString(), label);
            }
        });
        return renamed;
    }

    /** A message for a code alone holds for every input. */
    private static Map<String, String> messages(
            Map<String, String> messages, UnaryOperator<PathPattern> rename, Predicate<PathPattern> kept) {
        Map<String, String> renamed = new LinkedHashMap<>();
        messages.forEach((key, message) -> {
            int dot = key.lastIndexOf('.');
            if (dot < 0) {
                renamed.put(key, message);
            } else if (kept.test(PathPattern.parse(key.substring(0, dot)))) {
                renamed.put(rename.apply(PathPattern.parse(key.substring(0, dot))) + key.substring(dot), message);
            }
        });
        return renamed;
    }

    /** @param bound whether the data is a handler's argument that never was a request */
    private record Renaming(
            Naming inner,
            Settings settings,
            UnaryOperator<PathPattern> rename,
            Predicate<PathPattern> kept,
            boolean bound)
            implements Naming {

        /** A field that the type lacks, such as a checkbox to be accepted, exists only in a request. */
        @Override
        public boolean passesOver(PathPattern written, Object rules) {
            return !kept.test(written)
                    || (bound && !exists(written) && isSentOnly(RuleReader.read(rules, settings, written.toString())));
        }

        private static boolean isSentOnly(List<Call> rules) {
            return rules.stream()
                    .anyMatch(rule -> rule.has(Trait.SENT_ONLY)
                            || rule.has(Trait.RENAMES)
                            || rule.groups().stream().anyMatch(Renaming::isSentOnly));
        }

        private boolean exists(PathPattern written) {
            try {
                field(written, List.of());
                return true;
            } catch (SchemaException unknown) {
                return false;
            }
        }

        @Override
        public PathPattern field(PathPattern written, List<Call> rules) {
            return inner.field(rename.apply(written), rules);
        }

        @Override
        public Target reference(PathPattern written) {
            PathPattern renamed = rename.apply(written);
            Target target = inner.reference(renamed);
            // Without its first name, `user.id` looks like the parameter `id`.
            return target.outer() && kept.test(written) && !renamed.equals(written) ? ownField(renamed) : target;
        }

        private Target ownField(PathPattern path) {
            try {
                return new Target(inner.field(path, List.of()), false);
            } catch (SchemaException undeclared) {
                return new Target(path, false);
            }
        }

        @Override
        public boolean knows(PathPattern written) {
            return inner.knows(rename.apply(written));
        }

        @Override
        public List<TypedPosition> typesAt(Target field) {
            return inner.typesAt(field);
        }

        @Override
        public boolean isSentByClient() {
            return inner.isSentByClient();
        }
    }
}
