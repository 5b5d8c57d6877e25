package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Stage;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The type rules that name a Java class. */
public final class ClassRules {
    private ClassRules() {}

    static void addTo(Catalogue rules) {
        rules.add("enum", site -> {
            Class<?> type = load(site);
            if (!type.isEnum()) {
                throw site.mistake("names a class that is no enum", "Name an enum, or use instance_of.");
            }
            return constants(Arrays.stream(type.getEnumConstants())
                    .<Enum<?>>map(Enum.class::cast)
                    .toList());
        });
        rules.add("instance_of", site -> instanceOf(load(site)));
    }

    /** The rule {@code enum}: one of these constants, or its name. */
    public static Constraint constants(Collection<? extends Enum<?>> constants) {
        List<String> names = constants.stream().map(Enum::name).toList();
        Set<Object> allowed = new HashSet<>(constants);
        allowed.addAll(names);
        return Constraint.of(
                        "enum", value -> (value instanceof String || value instanceof Enum) && allowed.contains(value))
                .at(Stage.TYPE)
                .with("values", names)
                .exports(Keywords.of("type", "string", "enum", names));
    }

    /** The rule {@code instance_of}. */
    public static Constraint instanceOf(Class<?> type) {
        return Constraint.of("instance_of", value -> type.isInstance(value) || type.isInstance(Draft.origin(value)))
                .at(Stage.TYPE)
                .with("type", type.getSimpleName());
    }

    private static Class<?> load(Site site) {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), ClassRules.class.getClassLoader());
        // A nested class may be written with dots, as in Java source.
        StringBuilder name = new StringBuilder(site.expect(1, 1).text(0));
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
