package dev.portcullis.spring.beanvalidation.property;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Draws records and class hierarchies, whose members may be further beans. */
final class BeanGenerator {
    private static final int MAX_NESTING = 3;
    private static final int MAX_BEAN_TYPES = 4;
    private static final TypeUse.Maker BROKEN = graph -> graph.dice().percent(30);

    private final Dice dice;
    private final SourceFile file;
    private final AnnotationGenerator annotations;

    /** The beans whose members are being drawn, which those members may refer back to. */
    private final List<TypeUse> enclosing = new ArrayList<>();

    private final Map<String, TypeUse.Maker> makers = new HashMap<>();
    private final List<String> interfaces = new ArrayList<>();
    private int beanTypes;

    BeanGenerator(Dice dice, SourceFile file, AnnotationGenerator annotations) {
        this.dice = dice;
        this.file = file;
        this.annotations = annotations;
    }

    /** The interfaces that declare constraints. Each is also a group. */
    List<String> interfaces() {
        return interfaces;
    }

    TypeUse bean() {
        beanTypes++;
        String name = file.newName("Bean");
        TypeUse type = new TypeUse("", name, name, Family.OTHER, graph -> graph.bean(name, makers.get(name)));
        enclosing.add(type);
        makers.put(name, dice.percent(30) ? declareRecord(name) : declareClass(name));
        enclosing.remove(type);
        return type;
    }

    /** Draws the type of the member with that name. */
    TypeGenerator typesFor(String member) {
        Set<Feature> features = file.featuresOf(member);
        return new TypeGenerator(dice, annotations, features, () -> nestedBean(features));
    }

    private @Nullable TypeUse nestedBean(Set<Feature> features) {
        if (!enclosing.isEmpty() && dice.percent(20)) {
            features.add(Feature.RECURSIVE_TYPE);
            return dice.pick(enclosing);
        }
        if (enclosing.size() >= MAX_NESTING || beanTypes >= MAX_BEAN_TYPES) {
            return null;
        }
        return dice.percent(15) ? genericBean() : bean();
    }

    private TypeUse.Maker declareRecord(String name) {
        String header = classAnnotations(name);
        List<String> components = new ArrayList<>(List.of("boolean broken"));
        List<TypeUse.Maker> values = new ArrayList<>(List.of(BROKEN));
        ClassBody body = new ClassBody();
        for (int count = dice.between(1, 3); count > 0; count--) {
            String property = newProperty(header, Feature.RECORD_COMPONENT);
            TypeUse type = typesFor(property).member();
            components.add(type.declaration() + " " + property);
            values.add(type.maker());
            if (type.bare().equals("String") && dice.percent(40)) {
                file.featuresOf(property).add(Feature.RECORD_ACCESSOR);
                body.getter("String", property, property + " + \"!\"");
            }
        }
        file.declare("%spublic record %s(\n    %s) implements Sound.Bean%s"
                .formatted(header, name, String.join(",\n    ", components), body));
        return graph -> {
            Object bean = Reflection.instantiate(
                    graph.classNamed(name),
                    values.stream().map(value -> value.make(graph)).toArray());
            graph.remember(bean);
            return bean;
        };
    }

    private TypeUse.Maker declareClass(String name) {
        String header = classAnnotations(name);
        ClassBody body = new ClassBody();
        ClassBody inherited = new ClassBody();
        String supertypes = "";
        if (dice.percent(30)) {
            supertypes = " extends " + declareSuperclass(inherited, body);
        } else {
            addBrokenFlag(body);
        }
        supertypes += " implements " + (dice.percent(25) ? declareInterface(body) : "Sound.Bean");
        if (dice.percent(15)) {
            supertypes += ", " + declareGenericInterface(body);
        }
        for (int count = dice.between(1, 3); count > 0; count--) {
            addProperty(body, newProperty(header));
        }
        if (dice.percent(10)) {
            body.add("@NotNull static String ignoredAsStatic;");
            body.add("@NotNull public String ignoredAsNoGetter() { return null; }");
        }
        file.declare(header + "public static class " + name + supertypes + body);

        TypeUse.Maker own = maker(name, List.of(inherited, body));
        if (dice.percent(75)) {
            return own;
        }
        ClassBody added = new ClassBody();
        TypeUse.Maker subclass = maker(declareSubclass(name, added), List.of(inherited, body, added));
        return graph -> (graph.dice().percent(50) ? own : subclass).make(graph);
    }

    private String declareSuperclass(ClassBody body, ClassBody subclass) {
        String name = file.newName("Base");
        String header = classAnnotations(name);
        addBrokenFlag(body);
        addProperty(body, newProperty(header, Feature.SUPERCLASS));
        if (dice.percent(40)) {
            String property = newProperty(header, Feature.OVERRIDDEN_GETTER);
            TypeUse type = typesFor(property).member();
            String getter = getterName(property, type);
            body.field(type.bare(), property, type.maker());
            body.getter(type.declaration(), getter, property);
            subclass.getter(moreConstraints(type, property), getter, "super." + getter + "()");
        }
        file.declare(header + "public abstract static class " + name + " implements Sound.Bean" + body);
        return name;
    }

    private String declareInterface(ClassBody implementation) {
        String name = file.newName("Contract");
        String property = newProperty("", Feature.INTERFACE);
        TypeUse type = typesFor(property).member();
        String getter = getterName(property, type);
        implementation.field(type.bare(), property, type.maker());
        implementation.getter(dice.percent(50) ? type.bare() : moreConstraints(type, property), getter, property);
        String header = dice.percent(15) ? annotations.onClass(file.featuresOf(name)) : "";
        file.declare("%spublic interface %s extends Sound.Bean {\n    %s %s();\n}\n"
                .formatted(header, name, type.declaration(), getter));
        interfaces.add(name);
        return name;
    }

    /** The compiler gives its implementation a bridge method, which has the same annotations as the getter. */
    private String declareGenericInterface(ClassBody implementation) {
        String name = file.newName("Holder");
        String property = newProperty("", Feature.GENERIC_INTERFACE);
        TypeUse type = typesFor(property).leaf(false);
        String getter = getterName(property, type);
        implementation.field(type.bare(), property, type.maker());
        implementation.getter(type.declaration(), getter, property);

        ClassBody body = new ClassBody();
        body.add("@NotNull T " + getter + "();");
        String derived = getterName(newProperty("", Feature.DEFAULT_METHOD), type);
        body.add("@AssertTrue default boolean %s() { return %s() != null; }".formatted(derived, getter));
        file.declare("public interface " + name + "<T>" + body);
        return name + "<" + type.bare() + ">";
    }

    /** No member is declared with this class, so only a value reveals it. */
    private String declareSubclass(String parent, ClassBody body) {
        String name = file.newName("Sub");
        String header = classAnnotations(name);
        addProperty(body, newProperty(header, Feature.RUNTIME_SUBCLASS));
        file.declare(header + "public static class " + name + " extends " + parent + body);
        return name;
    }

    /** A class with a type variable, used with a bean as its argument or through a subclass that fixes it. */
    private TypeUse genericBean() {
        TypeUse content = bean().nullable();
        String name = file.newName("Box");
        ClassBody body = new ClassBody();
        body.field(
                dice.oneOf("@Valid T", "@NotNull @Valid T", "@NotNull T"),
                newProperty("", Feature.GENERIC_CLASS),
                content.maker());
        body.field(
                dice.oneOf("List<@Valid T>", "@Valid List<T>", "List<@NotNull @Valid ? extends T>"),
                newProperty("", Feature.GENERIC_CLASS),
                graph -> graph.several(content.maker()));
        file.declare("public static class " + name + "<T>" + body);

        String type = name + "<" + content.bare() + ">";
        if (dice.percent(50)) {
            return new TypeUse("", type, type, Family.OTHER, graph -> graph.bean(name, maker(name, List.of(body))));
        }
        String fixed = file.newName("Fixed");
        file.declare("public static class " + fixed + " extends " + type + " {}\n");
        return new TypeUse("", fixed, fixed, Family.OTHER, graph -> graph.bean(fixed, maker(fixed, List.of(body))));
    }

    private void addProperty(ClassBody body, String property) {
        TypeUse type = typesFor(property).member();
        String getter = getterName(property, type);
        Feature placement = dice.pick(List.of(
                Feature.FIELD,
                Feature.FIELD,
                Feature.GETTER,
                Feature.FIELD_AND_GETTER,
                Feature.GETTER_THAT_DIFFERS_FROM_FIELD));
        file.featuresOf(property).add(placement);
        body.field(placement == Feature.GETTER ? type.bare() : type.declaration(), property, type.maker());
        switch (placement) {
            case GETTER -> body.getter(type.declaration(), getter, property);
            case FIELD_AND_GETTER -> body.getter(besideField(type, property), getter, property);
            case GETTER_THAT_DIFFERS_FROM_FIELD -> {
                body.field(type.bare(), property + "Shown", type.maker());
                body.getter(
                        dice.percent(50) ? type.bare() : moreConstraints(type, property), getter, property + "Shown");
            }
            default -> {}
        }
    }

    /** A getter's declaration beside its field's: the same again, a descent of its own, or other constraints. */
    private String besideField(TypeUse type, String property) {
        if (!annotations.groupUse().mayReachABeanTwice() || dice.percent(50)) {
            return moreConstraints(type, property);
        }
        return type.annotations().contains("@Valid")
                ? annotations.valid(file.featuresOf(property)) + type.bare()
                : type.declaration();
    }

    /** The same type with other constraints, for a second declaration of a property. */
    private String moreConstraints(TypeUse type, String property) {
        return annotations.constraints(type.family(), type.bare(), 1, file.featuresOf(property)) + type.bare();
    }

    private String getterName(String property, TypeUse type) {
        return (type.bare().equals("boolean") ? dice.oneOf("is", "has", "get") : "get") + "P" + property.substring(1);
    }

    private String newProperty(String classAnnotations, Feature... features) {
        String name = file.newName("p");
        file.featuresOf(name).addAll(List.of(features));
        if (classAnnotations.contains("@GroupSequence")) {
            file.featuresOf(name).add(Feature.CLASS_GROUP_SEQUENCE);
        }
        return name;
    }

    private String classAnnotations(String name) {
        return annotations.groupSequence(name) + (dice.percent(25) ? annotations.onClass(file.featuresOf(name)) : "");
    }

    private static void addBrokenFlag(ClassBody body) {
        body.field("boolean", "broken", BROKEN);
        body.getter("boolean", "broken", "broken");
    }

    private static TypeUse.Maker maker(String className, List<ClassBody> hierarchy) {
        return graph -> {
            Object bean = Reflection.instantiate(graph.classNamed(className));
            graph.remember(bean);
            hierarchy.forEach(body -> body.fill(bean, graph));
            return bean;
        };
    }
}
