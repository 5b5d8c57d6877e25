package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The type rules that name a Java class. */
public final class ClassRules {
    private ClassRules() {}

    static void addTo(Catalogue rules) {
        rules.add("enum", ClassRules::narrowed);
        rules.add("instance_of", site -> instanceOf(site, load(site.expect(1, 1))));
    }

    /** {@code enum:Class}, which {@code only:A,B} or {@code except:A,B} may follow. */
    private static Constraint narrowed(Site site) {
        Class<?> type = load(site);
        if (!type.isEnum()) {
            throw site.mistake("names a class that is no enum", "Name an enum, or use instance_of.");
        }
        List<Enum<?>> all = constantsOf(type);
        if (site.all().size() == 1) {
            return constants(site, all);
        }
        String[] first = site.text(1).split("\\s*:\\s*", 2);
        if (first.length < 2 || !List.of("only", "except").contains(first[0])) {
            throw site.mistake(
                    "has no option \"" + site.text(1) + "\"", "After the class, write only:A,B or except:A,B.");
        }
        List<String> names = all.stream().map(Enum::name).toList();
        List<String> listed =
                Stream.concat(Stream.of(first[1]), site.all().stream().skip(2)).toList();
        for (String name : listed) {
            if (!names.contains(name)) {
                throw site.mistake(
                        "has no constant \"" + name + "\"",
                        Spelling.didYouMean(name, names, "Use " + String.join(", ", names) + "."));
            }
        }
        boolean only = first[0].equals("only");
        return someConstants(
                site,
                all.stream()
                        .filter(constant -> listed.contains(constant.name()) == only)
                        .toList());
    }

    public static List<Enum<?>> constantsOf(Class<?> type) {
        return Arrays.stream(type.getEnumConstants())
                .<Enum<?>>map(Enum.class::cast)
                .toList();
    }

    static Constraint someConstants(Site site, List<? extends Enum<?>> constants) {
        if (constants.isEmpty()) {
            throw site.mistake("leaves no constant, so no value can pass", "Leave at least one.");
        }
        return constants(site, constants);
    }

    /** The rule {@code enum}: one of these constants, or its name. */
    private static Constraint constants(Site site, Collection<? extends Enum<?>> constants) {
        TypeFit.check(
                site,
                type -> type.layout() instanceof Layout.Constants declared
                        ? constants.stream()
                                .anyMatch(each -> declared.spellings().containsKey(each)
                                        || declared.spelled().contains(each.name()))
                        : !type.is(Sort.CHARACTER)
                                && constants.stream().anyMatch(each -> type.canSpell(each.name()::equals)));
        Map<Object, Object> spellings =
                FieldType.of(site).layout() instanceof Layout.Constants declared ? declared.spellings() : Map.of();
        List<Object> names = constants.stream()
                .map(each -> spellings.getOrDefault(each, each.name()))
                .toList();
        Set<Object> allowed = new HashSet<>(constants);
        allowed.addAll(names);
        return Constraint.of("enum", value -> !Containers.isContainer(value) && allowed.contains(value))
                .at(Stage.TYPE)
                .with("values", names)
                .exports(
                        names.stream().allMatch(String.class::isInstance)
                                ? Keywords.of("type", "string", "enum", names)
                                : Keywords.of("enum", names));
    }

    /** In a request, rules see text, maps and lists, so there the declared type says what the value will be. */
    static Constraint instanceOf(Site site, Class<?> type) {
        FieldType declared = FieldType.of(site);
        TypedPosition position = declared.position();
        if (position == null) {
            return instanceOf(type);
        }
        Class<?> raw = declared.scalar() == Object.class ? position.type().raw() : declared.scalar();
        boolean sent = declared.mapped() || declared.textual();
        if (sent && type.isAssignableFrom(raw)) {
            return Constraint.of("instance_of", value -> true).at(Stage.TYPE).with("type", type.getSimpleName());
        }
        boolean subtype = raw.isAssignableFrom(type) || (type.isInterface() && !Modifier.isFinal(raw.getModifiers()));
        TypeFit.check(
                site,
                unused -> type.isAssignableFrom(raw)
                        || ((subtype || raw.isInterface()) && (!sent || declared.is(Sort.DECIMAL))));
        return instanceOf(type);
    }

    /** The rule {@code instance_of}. */
    public static Constraint instanceOf(Class<?> type) {
        // A JSON object or array counts as the map or list that the normalized data has in its place.
        Kind asJson =
                type == Map.class ? Kind.MAP : type == List.class || type == Collection.class ? Kind.LIST : Kind.ABSENT;
        return Constraint.of(
                        "instance_of",
                        value -> type.isInstance(value)
                                || type.isInstance(Draft.origin(value))
                                || (Draft.origin(value) instanceof JsonNode node && Kind.of(node) == asJson))
                .at(Stage.TYPE)
                .with("type", type.getSimpleName());
    }

    private static Class<?> load(Site site) {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), ClassRules.class.getClassLoader());
        // A nested class may be written with dots, as in Java source.
        StringBuilder name = new StringBuilder(site.text(0));
        while (true) {
            try {
                return Class.forName(name.toString(), false, loader);
            } catch (ClassNotFoundException | LinkageError absent) {
                int dot = name.lastIndexOf(".");
                if (dot < 0) {
                    throw site.mistake("names a class that is not there", "Write the class's name with its package.");
                }
                name.setCharAt(dot, '$');
            }
        }
    }
}
