package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.Subject.Handler;
import dev.portcullis.spring.parity.property.TypeSpec.Container;
import dev.portcullis.spring.parity.property.TypeSpec.Container.Kind;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy.Inclusion;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo.Style;
import dev.portcullis.spring.parity.property.TypeSpec.Wrapper;
import dev.portcullis.spring.parity.property.ValueSpec.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a subject as a controller, with its types nested in it. */
final class JavaSource {

    static final String PACKAGE = "generated";

    static final String HEADER = """
            package generated;

            import com.fasterxml.jackson.annotation.*;
            import dev.portcullis.Rules;
            import dev.portcullis.spring.Validate;
            import dev.portcullis.spring.parity.property.Fixtures;
            import dev.portcullis.spring.parity.property.Fixtures.*;
            import java.math.*;
            import java.time.*;
            import java.util.*;
            import org.springframework.web.bind.annotation.*;
            import tools.jackson.core.JsonParser;
            import tools.jackson.databind.*;
            import tools.jackson.databind.annotation.*;

            """;

    private final Subject subject;
    private final boolean withView;
    private final StringBuilder out = new StringBuilder();

    private JavaSource(Subject subject) {
        this.subject = subject;
        this.withView = subject.features().contains(Feature.VIEW);
    }

    /** The class, without the {@link #HEADER}. */
    static String of(Subject subject) {
        JavaSource source = new JavaSource(subject);
        source.controller();
        return source.out.toString();
    }

    private void line(int indent, String text) {
        out.append("    ".repeat(indent)).append(text.stripTrailing()).append('\n');
    }

    private void controller() {
        line(0, "@RestController public class " + subject.className() + " {");
        subject.root().tree().forEach(value -> declare(value.type));
        for (Handler handler : subject.handlers()) {
            String validate = handler == Handler.PLAIN ? "" : "@Validate(" + array(subject.pathRules(handler)) + ")";
            line(1, "@PostMapping(\"" + subject.path(handler) + "\") " + validate);
            line(
                    1,
                    "public String " + handler.name().toLowerCase(Locale.ROOT) + "(@RequestBody " + view(false)
                            + typeName(subject.root().type, false)
                            + " body, @RequestParam String mode) { return Fixtures.receive(body); }");
        }
        line(0, "}");
    }

    private void declare(TypeSpec type) {
        if (type instanceof Pojo pojo) {
            pojo(pojo, "");
        } else if (type instanceof Wrapper wrapper) {
            wrapper(wrapper);
        } else if (type instanceof Hierarchy hierarchy) {
            hierarchy(hierarchy);
        }
    }

    private void wrapper(Wrapper wrapper) {
        String name = wrapper.name();
        if (wrapper.delegating()) {
            line(1, "public record " + name + "(@JsonValue " + annotatedType(wrapper.content()) + " content) {");
            line(2, "@JsonCreator(mode = JsonCreator.Mode.DELEGATING) public " + name + " {}");
        } else {
            line(1, "@JsonDeserialize(using = " + name + ".Reader.class)");
            line(1, "public record " + name + "(" + annotatedType(wrapper.content()) + " content) {");
            line(2, "public static class Reader extends ValueDeserializer<" + name + "> {");
            line(
                    3,
                    "public " + name + " deserialize(JsonParser p, DeserializationContext c) { return new " + name
                            + "(new Trimmer().deserialize(p, c)); }");
            line(2, "}");
        }
        line(1, "}");
    }

    private void hierarchy(Hierarchy hierarchy) {
        if (hierarchy.inclusion() != Inclusion.EXTERNAL_PROPERTY) {
            line(1, typeInfo(hierarchy));
        }
        line(
                1,
                hierarchy.subtypes().stream()
                        .map(subtype -> "@JsonSubTypes.Type(value = " + subtype.name() + ".class, name = \""
                                + subtype.name() + "\")")
                        .collect(Collectors.joining(", ", "@JsonSubTypes({", "})")));
        line(1, "public interface " + hierarchy.name() + " {}");
        hierarchy.subtypes().forEach(subtype -> pojo(subtype, " implements " + hierarchy.name()));
    }

    private static String typeInfo(Hierarchy hierarchy) {
        Inclusion inclusion = hierarchy.inclusion();
        String id = inclusion == Inclusion.DEDUCTION
                ? "DEDUCTION"
                : "NAME, include = JsonTypeInfo.As." + inclusion + ", property = \"" + hierarchy.idKey() + "\"";
        return "@JsonTypeInfo(use = JsonTypeInfo.Id." + id
                + when(inclusion == Inclusion.EXISTING_PROPERTY, ", visible = true")
                + when(
                        hierarchy.fallback(),
                        ", defaultImpl = " + hierarchy.subtypes().get(0).name() + ".class")
                + ") ";
    }

    private void pojo(Pojo pojo, String supertype) {
        String name = pojo.name();
        List<String> classRules = pojo.properties().stream()
                .filter(property -> !property.value.rulesOn(Placement.CLASS).isEmpty())
                .map(property -> property.name + "=" + property.value.rulesOn(Placement.CLASS))
                .toList();
        String annotations = when(!classRules.isEmpty(), "@Rules(" + array(classRules) + ") ")
                + (pojo.style() == Style.BUILDER
                        ? "@JsonDeserialize(builder = " + name + ".Builder.class) "
                        : naming(pojo));
        if (pojo.style() == Style.RECORD) {
            line(1, annotations + "public record " + name + "(" + parameters(pojo) + ")" + supertype + " {}");
            return;
        }
        line(1, annotations + "public static class " + name + supertype + " {");
        switch (pojo.style()) {
            case CREATOR -> creator(pojo);
            case BUILDER -> builder(pojo);
            default -> mutableMembers(pojo);
        }
        line(1, "}");
    }

    private static String naming(Pojo pojo) {
        String strategy = pojo.separator().equals("_") ? "SnakeCaseStrategy" : "KebabCaseStrategy";
        return when(!pojo.separator().isEmpty(), "@JsonNaming(PropertyNamingStrategies." + strategy + ".class) ")
                + when(pojo.anyCase(), "@JsonFormat(with = JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES) ");
    }

    private String parameters(Pojo pojo) {
        return pojo.properties().stream()
                .map(property ->
                        "\n            " + jackson(property) + annotatedType(property.value) + " " + property.name)
                .collect(Collectors.joining(","));
    }

    private void creator(Pojo pojo) {
        pojo.properties()
                .forEach(each -> line(2, "private final " + typeName(each.value.type, false) + " " + each.name + ";"));
        line(
                2,
                "@JsonCreator(mode = JsonCreator.Mode.PROPERTIES) public " + pojo.name() + "(" + parameters(pojo)
                        + ") {");
        pojo.properties().forEach(each -> line(3, "this." + each.name + " = " + each.name + ";"));
        line(2, "}");
    }

    private void builder(Pojo pojo) {
        pojo.properties()
                .forEach(each -> line(2, "private final " + annotatedType(each.value) + " " + each.name + ";"));
        line(2, "private " + pojo.name() + "(Builder builder) {");
        pojo.properties().forEach(each -> line(3, each.name + " = builder." + each.name + ";"));
        line(2, "}");
        line(2, naming(pojo) + "@JsonPOJOBuilder(withPrefix = \"\") public static class Builder {");
        for (PropertySpec each : pojo.properties()) {
            String type = typeName(each.value.type, false);
            line(3, "private " + type + " " + each.name + ";");
            line(
                    3,
                    jackson(each) + "public Builder " + each.name + "(" + type + " value) { " + each.name
                            + " = value; return this; }");
        }
        line(3, "public " + pojo.name() + " build() { return new " + pojo.name() + "(this); }");
        line(2, "}");
    }

    private void mutableMembers(Pojo pojo) {
        for (PropertySpec each : pojo.properties()) {
            String field = annotatedType(each.value) + " " + each.name + initializer(each) + ";";
            if (pojo.style() == Style.PUBLIC_FIELDS) {
                line(2, jackson(each) + "public " + field);
                continue;
            }
            String type = typeName(each.value.type, false);
            String capitalized = Character.toUpperCase(each.name.charAt(0)) + each.name.substring(1);
            line(2, "private " + field);
            line(2, "public " + type + " get" + capitalized + "() { return " + each.name + "; }");
            line(
                    2,
                    jackson(each) + "public void set" + capitalized + "(" + type + " value) { " + each.name
                            + " = value; }");
        }
        if (pojo.fromString()) {
            line(2, "public " + pojo.name() + "() {}");
            line(
                    2,
                    "public " + pojo.name() + "(String text) { "
                            + pojo.properties().get(0).name + " = text; }");
        }
        if (pojo.anySetter() != null) {
            line(2, "private final Map<String, String> others = new HashMap<>();");
            line(
                    2,
                    "@JsonAnySetter public void put(String key, " + annotatedType(pojo.anySetter())
                            + " value) { others.put(key, value); }");
        }
    }

    private static String initializer(PropertySpec property) {
        TypeSpec type = property.value.type;
        if (property.merged && type instanceof Container container) {
            String item = quoted(PropertySpec.INITIAL_ITEM);
            return container.kind() == Kind.MAP
                    ? " = new HashMap<>(Map.of(\"first\", " + item + "))"
                    : " = new ArrayList<>(List.of(" + item + "))";
        }
        if (property.merged) {
            return " = new " + ((Pojo) type).name() + "()";
        }
        if (property.initialized) {
            Object value = ((Scalar) type).initialValue();
            return " = " + (value instanceof String text ? quoted(text) : value);
        }
        return "";
    }

    private String jackson(PropertySpec property) {
        return view(property.hidden)
                + when(property.explicitName != null, "@JsonProperty(" + quoted(property.explicitName) + ") ")
                + when(property.alias != null, "@JsonAlias(" + quoted(property.alias) + ") ")
                + when(property.isUnwrapped(), "@JsonUnwrapped(prefix = " + quoted(property.prefix) + ") ")
                + when(property.merged, "@JsonMerge ")
                + when(property.nulls != null, "@JsonSetter(nulls = Nulls." + property.nulls + ") ")
                + when(property.skipsNullItems, "@JsonSetter(contentNulls = Nulls.SKIP) ")
                + (property.deserializer == null
                        ? ""
                        : "@JsonDeserialize(using = " + property.deserializer.getSimpleName() + ".class) ")
                + (property.hasExternalId() ? typeInfo((Hierarchy) property.value.type) : "");
    }

    private String view(boolean hidden) {
        return when(withView, hidden ? "@JsonView(Staff.class) " : "@JsonView(Open.class) ");
    }

    /** The type with its {@code @Rules}. An array has no type argument, so those of its items are a line of its own. */
    private static String annotatedType(ValueSpec value) {
        List<String> lines = new ArrayList<>(List.of(value.rulesOn(Placement.MEMBER)));
        if (value.type instanceof Container container && container.kind() == Kind.ARRAY) {
            String ofItems = container.item().rulesOn(Placement.MEMBER);
            lines.add(when(!ofItems.isEmpty(), "*=" + ofItems));
        }
        lines.removeIf(String::isEmpty);
        return when(!lines.isEmpty(), "@Rules(" + array(lines) + ") ") + typeName(value.type, true);
    }

    private static String typeName(TypeSpec type, boolean withRules) {
        if (type instanceof Container container) {
            String bare = typeName(container.item().type, false);
            String item = withRules ? annotatedType(container.item()) : bare;
            return switch (container.kind()) {
                case LIST -> "List<" + item + ">";
                case SET -> "Set<" + item + ">";
                case MAP -> "Map<String, " + item + ">";
                case OPTIONAL -> "Optional<" + item + ">";
                case ARRAY -> bare + "[]";
            };
        }
        return className(type);
    }

    /** The simple name of any type but a container. */
    static String className(TypeSpec type) {
        if (type instanceof Scalar scalar) {
            return scalar.javaName;
        }
        if (type instanceof Wrapper wrapper) {
            return wrapper.name();
        }
        return type instanceof Pojo pojo ? pojo.name() : ((Hierarchy) type).name();
    }

    private static String when(boolean condition, String text) {
        return condition ? text : "";
    }

    private static String quoted(@Nullable String text) {
        return "\"" + text + "\"";
    }

    private static String array(List<String> texts) {
        return texts.size() == 1
                ? quoted(texts.get(0))
                : texts.stream().map(JavaSource::quoted).collect(Collectors.joining(", ", "{", "}"));
    }
}
