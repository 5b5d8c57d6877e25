package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.spring.internal.form.FormShape;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;

/**
 * Tells which input a path on a method is about: the parameter whose name it starts with, or else the body or form.
 * Bodies are checked apart from the parameters, so a method's schema is cut into a part for each.
 */
final class Routes {

    private final Map<String, Input> byName = new HashMap<>();
    private final List<Input> forms;
    private final @Nullable Input main;

    Routes(ValidatedMethod method, List<Input> inputs) {
        inputs.forEach(input -> byName.put(input.name(), input));
        inputs.forEach(input -> byName.putIfAbsent(Inputs.javaName(method, input.index()), input));
        forms = inputs.stream().filter(input -> input.role() == Input.Role.FORM).toList();
        List<Input> bodies =
                inputs.stream().filter(input -> input.role() == Input.Role.BODY).toList();
        main = bodies.stream()
                .filter(body -> !body.named())
                .findFirst()
                .or(() -> inputs.stream().filter(input -> !input.named()).findFirst())
                .orElse(bodies.size() == 1 ? bodies.get(0) : null);
    }

    /** The input that takes the paths which start with no parameter's name. */
    @Nullable
    Input main() {
        return main;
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
                .filter(form -> FormShape.has(new TypeDescriptor(form.parameter()), field))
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
        return owner == null || (owner.equals(main) && !owner.named() && namedBy(path) == null)
                ? path
                : PathPattern.ROOT.plus(PathPattern.Segment.named(owner.name())).plus(inside(path));
    }

    /** A schema over the map of all parameters, which may call a parameter by its Java name. */
    Schema overAll(Schema schema) {
        return renamed(SchemaDefinition.of(schema), this::qualified, path -> true, null);
    }

    /** What a schema says of one body. Compiling it leaves its rules for other inputs in {@code rest}. */
    Schema inBody(Schema schema, Input body, List<Declaration> rest) {
        Predicate<PathPattern> own = path -> body.equals(ownerOf(path));
        return renamed(SchemaDefinition.of(schema), path -> own.test(path) ? inside(path) : qualified(path), own, rest);
    }

    /** The rules that the main body left over, as far as they are about inputs that pass a test. */
    Schema leftOver(Schema schema, List<Declaration> rest, Predicate<Input> wanted) {
        SchemaDefinition whole = SchemaDefinition.of(schema);
        Predicate<PathPattern> about = path -> {
            Input owner = ownerOf(path);
            return owner != null && wanted.test(owner);
        };
        List<Declaration> declarations =
                rest.stream().filter(declared -> about.test(declared.path())).toList();
        return new SchemaDefinition(
                SchemaDefinition.of(declarations).source(),
                labels(whole.ownLabels(), path -> path, about),
                messages(whole.ownMessages(), path -> path, about));
    }

    /** A method's labels for one input, by paths inside it. */
    Map<String, String> labelsIn(Input input, Map<String, String> labels) {
        return labels(labels, this::inside, path -> input.equals(ownerOf(path)));
    }

    Map<String, String> messagesIn(Input input, Map<String, String> messages) {
        return messages(messages, this::inside, path -> input.equals(ownerOf(path)));
    }

    private static Schema renamed(
            SchemaDefinition schema,
            UnaryOperator<PathPattern> rename,
            Predicate<PathPattern> kept,
            @Nullable List<Declaration> rest) {
        return new SchemaDefinition(
                compilation -> schema.tree(compilation.named(new Renaming(compilation.naming(), rename, kept, rest))),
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

    private record Renaming(
            Naming inner,
            UnaryOperator<PathPattern> rename,
            Predicate<PathPattern> kept,
            @Nullable List<Declaration> rest)
            implements Naming {

        @Override
        public boolean passesOver(PathPattern written, Object rules) {
            Declaration declaration = new Declaration(written, rules);
            if (!kept.test(written) && rest != null && !rest.contains(declaration)) {
                rest.add(declaration);
            }
            return !kept.test(written);
        }

        @Override
        public PathPattern field(PathPattern written, List<Call> rules) {
            return inner.field(rename.apply(written), rules);
        }

        @Override
        public Target reference(PathPattern written) {
            return inner.reference(rename.apply(written));
        }

        @Override
        public boolean knows(PathPattern written) {
            return inner.knows(rename.apply(written));
        }
    }
}
