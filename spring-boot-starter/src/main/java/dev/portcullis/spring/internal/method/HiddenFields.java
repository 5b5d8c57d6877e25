package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.jackson.JsonNames;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.syntax.RuleReader;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.Validate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * Reports a rule that was meant for a field of a body, form or argument, but goes to the parameter because that has the
 * field's name: {@code @Validate("comment=max:5") add(@RequestBody Comment comment)}.
 *
 * @param stack null for a method that is no handler
 */
record HiddenFields(
        ValidatedMethod method,
        NamedSchemas schemas,
        Settings settings,
        @Nullable WebStack stack) {

    void report(List<Input> inputs) {
        for (Input input : inputs) {
            if (!method.onMethod().isEmpty() && (stack == null || stack.binds(input))) {
                Stream.concat(Stream.of(input.name()), Stream.ofNullable(Inputs.javaName(method, input.index())))
                        .distinct()
                        .forEach(name -> report(input, name));
            }
        }
    }

    private void report(Input input, String name) {
        List<Declaration> lines = new ArrayList<>();
        method.onMethod().stream()
                .flatMap(annotation -> Stream.of(annotation.value()))
                .map(line -> PropertyPlaceholders.declaration(line, settings))
                .filter(line -> startsWith(line.path(), name))
                .forEach(lines::add);
        boolean named =
                method.onMethod().stream().anyMatch(each -> !each.schema().isEmpty());
        ObjectLayout.Property field = named || !lines.isEmpty() ? field(input, name) : null;
        if (field == null) {
            return;
        }
        for (Validate annotation : method.onMethod()) {
            if (!annotation.schema().isEmpty()) {
                Schema schema = schemas.get(PropertyPlaceholders.inName(annotation.schema(), settings));
                LineCollector.linesOf(List.of(schema), settings).stream()
                        .filter(line -> startsWith(line.path(), name))
                        .forEach(lines::add);
            }
        }
        // Whoever writes `comment.author` knows that `comment` is the parameter.
        boolean aware = lines.stream().anyMatch(line -> line.path().size() > 1 && !isItem(line.path()));
        if (lines.stream().anyMatch(line -> isForField(line, input, field, aware))) {
            Doubts.report(
                    name,
                    "This path names the parameter \"" + name + "\", so its field of the same name is not checked.",
                    "Write " + name + "." + name + " for the field, or rename the parameter. Rules for the whole"
                            + " object can go on the parameter itself.");
        }
    }

    /** The input's own property that has this Java or JSON name. */
    private ObjectLayout.@Nullable Property field(Input input, String name) {
        ObjectMapper mapper = stack != null && input.role() == Input.Role.BODY
                ? stack.jsonMapper(input.type().raw())
                : null;
        return new SearchedTypes()
                .position(input.type())
                .layout()
                .objects()
                .flatMap(object -> object.properties().stream())
                .filter(property -> property.name().equals(name)
                        || (mapper != null
                                && JsonNames.of(mapper, input.type(), new Path(List.of(property.name())))
                                        .segments()
                                        .equals(List.of(name))))
                .findFirst()
                .orElse(null);
    }

    private static boolean startsWith(PathPattern path, String name) {
        return path.size() > 0 && path.segments().get(0).name().equals(name);
    }

    private static boolean isItem(PathPattern path) {
        PathPattern.Segment second = path.segments().get(1);
        return second.wildcard() || Containers.index(second.name()) >= 0;
    }

    private boolean isForField(Declaration line, Input input, ObjectLayout.Property field, boolean aware) {
        Layout layout = field.position().layout();
        if (line.path().size() > 1) {
            return !aware && (layout instanceof Layout.Sequence || layout instanceof Layout.Dictionary);
        }
        List<Call> rules = Doubts.unheard(() -> RuleReader.read(line.rules(), settings, ""));
        boolean mayBeAbsent = input.role() == Input.Role.BODY && !input.required();
        return anyForField(rules, aware || mayBeAbsent || rules.stream().anyMatch(HiddenFields::fitsAnObject));
    }

    /** {@code presenceFits} is false where {@code required} would add nothing to the parameter. */
    private boolean anyForField(List<Call> rules, boolean presenceFits) {
        return rules.stream().anyMatch(rule -> {
            if (!rule.groups().isEmpty()) {
                return rule.groups().stream().anyMatch(group -> anyForField(group, presenceFits));
            }
            if (stack == null && rule.has(Trait.PRESENCE)) {
                // Any argument of a call may be null, so such a rule has a use on the parameter.
                return false;
            }
            return rule.has(Trait.REQUIRES) ? !presenceFits : !fitsAnObject(rule) && !checksNothing(rule);
        });
    }

    /** A custom check on the whole object is the usual reason to name the parameter. */
    private static boolean fitsAnObject(Call rule) {
        return rule.definition().isCustom() || (rule.has(Trait.CONTAINER) && !rule.has(Trait.SEQUENCE));
    }

    private static boolean checksNothing(Call rule) {
        return rule.has(Trait.NULLABLE)
                || rule.has(Trait.OPTIONAL)
                || rule.has(Trait.MODIFIER)
                || rule.definition().syntax() == Syntax.REST;
    }
}
