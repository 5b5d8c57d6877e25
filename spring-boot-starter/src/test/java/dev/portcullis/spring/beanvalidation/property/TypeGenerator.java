package dev.portcullis.spring.beanvalidation.property;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Draws the annotated type of a member: a leaf, a bean, or containers of either. */
final class TypeGenerator {
    private static final int MAX_CONTAINER_DEPTH = 2;

    private final Dice dice;
    private final AnnotationGenerator annotations;
    private final Set<Feature> features;
    private final Supplier<TypeUse> beans;

    /**
     * @param features those of the member, which this adds to
     * @param beans gives a bean type, or null where beans are nested deeply enough
     */
    TypeGenerator(Dice dice, AnnotationGenerator annotations, Set<Feature> features, Supplier<TypeUse> beans) {
        this.dice = dice;
        this.annotations = annotations;
        this.features = features;
        this.beans = beans;
    }

    TypeUse member() {
        if (dice.percent(3)) {
            return withUnwrappingPayload();
        }
        TypeUse bean = dice.percent(12) ? beans.get() : null;
        if (bean == null) {
            return draw(0);
        }
        return dice.percent(25) ? declaredAsObject(bean) : validContainer(bean.nullable());
    }

    TypeUse leaf(boolean mayBePrimitive) {
        Family family = dice.pick(
                List.of(Family.TEXT, Family.TEXT, Family.NUMBER, Family.NUMBER, dice.pick(List.of(Family.values()))));
        LeafType leaf =
                dice.percent(50) && family == Family.TEXT ? LeafType.named("String") : dice.pick(LeafType.of(family));
        if (leaf.isPrimitive() && !mayBePrimitive) {
            return leaf(false);
        }
        TypeUse type = new TypeUse(
                annotations.constraints(family, leaf.name(), 1, features),
                leaf.name(),
                leaf.name(),
                family,
                graph -> graph.dice().pick(leaf.values()));
        return leaf.isPrimitive() ? type : type.nullable();
    }

    private TypeUse draw(int depth) {
        if (depth < MAX_CONTAINER_DEPTH && dice.percent(depth == 0 ? 35 : 25)) {
            if (depth > 0) {
                features.add(Feature.NESTED_CONTAINER);
            }
            return constrained(container(draw(depth + 1), true));
        }
        TypeUse bean = dice.percent(depth == 0 ? 30 : 45) ? beans.get() : null;
        if (bean == null) {
            return leaf(depth == 0);
        }
        if (dice.percent(20)) {
            features.add(Feature.BEAN_WITHOUT_VALID);
            return bean.annotated("@NotNull ").nullable();
        }
        features.add(depth == 0 ? Feature.VALID_ON_BEAN : Feature.VALID_ON_ELEMENT);
        return constrained(bean.annotated(annotations.valid(features)));
    }

    private TypeUse constrained(TypeUse type) {
        return type.annotated(annotations.constraints(type.family(), type.bare(), 0, features))
                .nullable();
    }

    /** The payload says whether a constraint is about the container or about what it holds. */
    private TypeUse withUnwrappingPayload() {
        features.add(Feature.UNWRAPPING_PAYLOAD);
        if (dice.percent(40)) {
            List<?> values = LeafType.named("OptionalInt").values();
            return new TypeUse(
                            "@NotNull(payload = Unwrapping.Skip.class) ",
                            "OptionalInt",
                            "OptionalInt",
                            Family.OTHER,
                            graph -> graph.dice().pick(values))
                    .nullable();
        }
        TypeUse.Maker text = graph -> graph.dice().pick(Texts.PLAIN);
        return new TypeUse(
                        "@Size(max = 2, payload = Unwrapping.Unwrap.class) ",
                        "Optional<String>",
                        "Optional<String>",
                        Family.OTHER,
                        graph -> graph.wantsNull() ? Optional.empty() : Optional.of(text.make(graph)))
                .nullable();
    }

    /** {@code @Valid} in its old position, before the container. */
    private TypeUse validContainer(TypeUse bean) {
        if (annotations.groupUse().mayReachABeanTwice() && dice.percent(15)) {
            features.add(Feature.VALID_IN_BOTH_POSITIONS);
            return constrained(container(bean.annotated("@Valid "), false).annotated("@Valid "));
        }
        features.add(Feature.VALID_ON_CONTAINER);
        TypeUse container = dice.percent(30) && !bean.bare().contains("<") ? array(bean) : container(bean, false);
        return constrained(container.annotated(annotations.valid(features)));
    }

    /** Only the value shows whether there is a bean to descend into, or a container of them. */
    private TypeUse declaredAsObject(TypeUse bean) {
        features.add(Feature.VALID_ON_OBJECT);
        List<TypeUse.Maker> makers = List.of(
                bean.maker(),
                bean.maker(),
                graph -> graph.several(bean.maker()),
                graph -> graph.several(bean.maker()).toArray(),
                graph -> Collections.singletonMap("key", bean.maker().make(graph)),
                graph -> "text");
        return new TypeUse(
                        "@Valid ",
                        "Object",
                        "Object",
                        Family.OTHER,
                        graph -> graph.dice().pick(makers).make(graph))
                .nullable();
    }

    private TypeUse container(TypeUse item, boolean mayCheckKeys) {
        TypeUse.Maker items = item.maker();
        return switch (dice.between(0, 8)) {
            case 0, 1, 2 -> generic(Feature.LIST, "List", Family.COLLECTION, item, graph -> graph.several(items));
            case 3 ->
                generic(
                        Feature.SET,
                        "Set",
                        Family.COLLECTION,
                        item,
                        graph -> new LinkedHashSet<>(graph.several(items)));
            case 4 ->
                dice.percent(50)
                        ? generic(
                                Feature.ITERABLE,
                                "Collection",
                                Family.COLLECTION,
                                item,
                                graph -> listOrSet(graph, items))
                        : generic(Feature.ITERABLE, "Iterable", Family.OTHER, item, graph -> listOrSet(graph, items));
            case 5 ->
                generic(
                        Feature.OPTIONAL,
                        "Optional",
                        Family.OTHER,
                        item,
                        graph -> Optional.ofNullable(items.make(graph)));
            case 6 -> mayCheckKeys ? map(Feature.MAP_KEY, item, plainKey()) : map(Feature.MAP_VALUE, plainKey(), item);
            default -> map(Feature.MAP_VALUE, mayCheckKeys && dice.percent(40) ? leaf(false) : plainKey(), item);
        };
    }

    private static Object listOrSet(ObjectGraph graph, TypeUse.Maker items) {
        List<Object> list = graph.several(items);
        return graph.dice().percent(50) ? list : new LinkedHashSet<>(list);
    }

    private TypeUse generic(Feature feature, String name, Family family, TypeUse item, TypeUse.Maker maker) {
        features.add(feature);
        return new TypeUse("", name + "<" + item.argument() + ">", name + "<" + item.bare() + ">", family, maker);
    }

    private TypeUse plainKey() {
        List<?> keys = dice.percent(70) ? List.of("a", "b", "a.b", "x[0]", "", "0", "*") : List.of(0, 1, -7);
        String type = keys.get(0).getClass().getSimpleName();
        return new TypeUse("", type, type, Family.OTHER, graph -> graph.dice().pick(keys));
    }

    private TypeUse map(Feature feature, TypeUse key, TypeUse value) {
        features.add(feature);
        return new TypeUse(
                "",
                "Map<" + key.argument() + ", " + value.argument() + ">",
                "Map<" + key.bare() + ", " + value.bare() + ">",
                Family.SIZED,
                graph -> {
                    Map<Object, Object> map = new LinkedHashMap<>();
                    graph.several(key.maker())
                            .forEach(each -> map.put(each, value.maker().make(graph)));
                    return map;
                });
    }

    private TypeUse array(TypeUse bean) {
        features.add(Feature.ARRAY);
        String type = bean.bare() + "[]";
        return new TypeUse(
                "",
                type,
                type,
                Family.SIZED,
                graph -> graph.several(bean.maker())
                        .toArray((Object[]) Array.newInstance(graph.classNamed(bean.bare()), 0)));
    }
}
