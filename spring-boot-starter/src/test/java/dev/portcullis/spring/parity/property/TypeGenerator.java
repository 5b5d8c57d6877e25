package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.TypeSpec.Container;
import dev.portcullis.spring.parity.property.TypeSpec.Container.Kind;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy.Inclusion;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo.Style;
import dev.portcullis.spring.parity.property.TypeSpec.Wrapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Draws a body type from Jackson's features. It leaves out the combinations that Jackson itself does not support. */
final class TypeGenerator {

    private static final int DEEPEST = 3;

    /** Where a record or bean stands, which limits what it can have. */
    private enum Role {
        VALUE,
        UNWRAPPED,
        MERGED,
        SUBTYPE,
        DEDUCED_SUBTYPE
    }

    private final Dice dice;
    private final Set<Feature> features;
    private final boolean withView;
    private int names;

    /** Adds each feature that it uses to the set. */
    TypeGenerator(Dice dice, Set<Feature> features) {
        this.dice = dice;
        this.features = features;
        this.withView = dice.percent(12);
    }

    ValueSpec root() {
        if (dice.percent(8)) {
            features.add(Feature.ROOT_LIST);
            return new ValueSpec(new Container(Kind.LIST, new ValueSpec(pojo(1, Role.VALUE))));
        }
        return new ValueSpec(dice.percent(8) ? hierarchy(0, false) : pojo(0, Role.VALUE));
    }

    private boolean draws(Feature feature, int chance) {
        boolean drawn = dice.percent(chance);
        if (drawn) {
            features.add(feature);
        }
        return drawn;
    }

    private String name(String stem) {
        return stem + ++names;
    }

    private TypeSpec type(int depth) {
        if (depth >= DEEPEST || dice.percent(55)) {
            return scalar();
        }
        int roll = dice.between(1, 10);
        if (roll <= 4) {
            return container(depth, dice.oneOf(Kind.LIST, Kind.LIST, Kind.SET, Kind.MAP));
        }
        if (roll <= 7) {
            return pojo(depth, Role.VALUE);
        }
        return roll <= 9 ? hierarchy(depth, false) : wrapper(depth);
    }

    private Scalar scalar() {
        Scalar scalar = dice.percent(45) ? Scalar.TEXT : dice.oneOf(Scalar.values());
        switch (scalar) {
            case ENUM -> features.add(Feature.ENUM);
            case DATE, INSTANT -> features.add(Feature.DATE);
            case INT, INTEGER, LONG, SHORT, DOUBLE, DECIMAL -> features.add(Feature.NUMBER);
            default -> {}
        }
        return scalar == Scalar.INT ? Scalar.INTEGER : scalar;
    }

    private Container container(int depth, Kind kind) {
        features.add(Feature.valueOf(kind.name()));
        TypeSpec item = switch (kind) {
            case SET -> dice.oneOf(Scalar.TEXT, Scalar.INTEGER, Scalar.DATE);
            case ARRAY -> dice.percent(30) ? pojo(depth + 1, Role.VALUE) : dice.oneOf(Scalar.TEXT, Scalar.INT);
            case OPTIONAL -> dice.percent(30) ? pojo(depth + 1, Role.VALUE) : scalar();
            case LIST, MAP -> type(depth + 1);
        };
        return new Container(kind, new ValueSpec(item));
    }

    private Wrapper wrapper(int depth) {
        if (draws(Feature.CLASS_DESERIALIZER, 30)) {
            return new Wrapper(name("Parsed"), false, new ValueSpec(Scalar.TEXT));
        }
        features.add(Feature.DELEGATING_CREATOR);
        TypeSpec content = switch (dice.between(1, 4)) {
            case 1 -> pojo(depth + 1, Role.VALUE);
            case 2 -> new Container(Kind.LIST, new ValueSpec(scalar()));
            default -> scalar();
        };
        return new Wrapper(name("Wrapper"), true, new ValueSpec(content));
    }

    private Hierarchy hierarchy(int depth, boolean external) {
        Inclusion inclusion = external
                ? Inclusion.EXTERNAL_PROPERTY
                : dice.oneOf(
                        Inclusion.PROPERTY,
                        Inclusion.PROPERTY,
                        Inclusion.EXISTING_PROPERTY,
                        Inclusion.WRAPPER_OBJECT,
                        Inclusion.WRAPPER_ARRAY,
                        Inclusion.DEDUCTION);
        features.add(
                inclusion == Inclusion.DEDUCTION ? Feature.DEDUCED_SUBTYPE : Feature.valueOf("ID_AS_" + inclusion));
        String name = name("Base");
        String idKey = name("kind");
        Role role = inclusion == Inclusion.DEDUCTION ? Role.DEDUCED_SUBTYPE : Role.SUBTYPE;
        List<Pojo> subtypes = List.of(pojo(depth + 1, role), pojo(depth + 1, role));
        if (inclusion == Inclusion.EXISTING_PROPERTY) {
            for (Pojo subtype : subtypes) {
                PropertySpec id = new PropertySpec(idKey, Scalar.TEXT);
                id.typeId = true;
                subtype.properties().add(id);
            }
        }
        return new Hierarchy(name, inclusion, idKey, draws(Feature.DEFAULT_SUBTYPE, 20), subtypes);
    }

    private Pojo pojo(int depth, Role role) {
        Style style = switch (role) {
            case MERGED -> dice.oneOf(Style.SETTERS, Style.PUBLIC_FIELDS);
            case DEDUCED_SUBTYPE -> dice.oneOf(Style.RECORD, Style.SETTERS, Style.PUBLIC_FIELDS, Style.CREATOR);
            default -> dice.oneOf(Style.values());
        };
        features.add(Feature.valueOf(style.name()));
        String name = name("Pojo");
        List<PropertySpec> properties = new ArrayList<>();
        boolean fromString = style.isMutable() && role == Role.VALUE && draws(Feature.STRING_CONSTRUCTOR, 25);
        if (fromString) {
            properties.add(property(Scalar.TEXT));
        }
        for (int left = depth == 0 ? dice.between(2, 4) : dice.between(1, 3); left > 0; left--) {
            properties.add(ordinaryProperty(depth + 1, style));
        }
        // Jackson can't read unwrapped properties and external type ids in one object.
        if (depth + 1 < DEEPEST && role != Role.DEDUCED_SUBTYPE && dice.percent(18)) {
            properties.add(dice.between(fromString ? 1 : 0, properties.size()), unwrappedProperty(depth + 1));
        } else if (depth + 1 < DEEPEST && role == Role.VALUE && style != Style.BUILDER && dice.percent(8)) {
            properties.add(property(hierarchy(depth + 1, true)));
        }
        if (dice.percent(15)) {
            PropertySpec flag = new PropertySpec(name("flag"), Scalar.TEXT);
            flag.flag = true;
            properties.add(flag);
        }
        return new Pojo(
                name,
                style,
                draws(Feature.NAMING_STRATEGY, 20) ? dice.oneOf("_", "-") : "",
                draws(Feature.ANY_CASE, 10),
                fromString,
                properties,
                // With two any-setters, the rules of both hold, which the oracle does not know.
                style.isMutable() && draws(Feature.ANY_SETTER, 15) && !Pojo.unwrapsAnySetter(properties)
                        ? new ValueSpec(Scalar.TEXT)
                        : null);
    }

    /** {@link Fixtures.Trimmer} spares the names that start with "raw". */
    private PropertySpec property(TypeSpec type) {
        PropertySpec property = new PropertySpec(name(dice.oneOf("someValue", "rawValue")), type);
        property.explicitName = draws(Feature.EXPLICIT_NAME, 15) ? name("key") : null;
        return property;
    }

    private PropertySpec unwrappedProperty(int depth) {
        Pojo inner = pojo(depth, Role.UNWRAPPED);
        PropertySpec property = new PropertySpec(name("flatValue"), inner);
        if (!draws(Feature.UNWRAPPED_WITH_PREFIX, 60)) {
            features.add(Feature.UNWRAPPED);
            property.prefix = "";
            return property;
        }
        property.prefix = name("pre") + "_";
        for (PropertySpec each : inner.properties()) {
            if (each.alias != null) {
                features.add(Feature.ALIAS_UNDER_PREFIX);
            }
            if (each.value.type instanceof Pojo && !each.isUnwrapped()) {
                features.add(Feature.OBJECT_UNDER_PREFIX);
            }
        }
        return property;
    }

    private PropertySpec ordinaryProperty(int depth, Style style) {
        PropertySpec property =
                style.isMutable() && dice.percent(12) ? mergedProperty(depth) : property(propertyType(depth));
        TypeSpec type = property.value.type;
        property.alias = draws(Feature.ALIAS, 25) ? name("alias") : null;
        if (withView && type != Scalar.INT && draws(Feature.VIEW, 25)) {
            property.hidden = true;
            return property;
        }
        if (style.isMutable() && type instanceof Scalar scalar && scalar.initialValue() != null) {
            property.initialized = draws(Feature.INITIALIZER, 25);
        }
        boolean listOrMap =
                type instanceof Container container && (container.kind() == Kind.LIST || container.kind() == Kind.MAP);
        if (type == Scalar.TEXT && draws(Feature.DESERIALIZER_READING_NAME, 10)) {
            property.deserializer = Fixtures.Trimmer.class;
        } else if (type == Scalar.TEXT && draws(Feature.DESERIALIZER_READING_OWNER, 10)) {
            property.deserializer = Fixtures.OwnerMarker.class;
        } else if ((type == Scalar.TEXT || type == Scalar.INTEGER || listOrMap)
                && !property.merged
                && draws(Feature.NULLS, 15)) {
            property.nulls = dice.oneOf("SKIP", "AS_EMPTY", "AS_EMPTY", "FAIL");
        } else if (listOrMap) {
            property.skipsNullItems = draws(Feature.CONTENT_NULLS, 15);
        }
        return property;
    }

    /** Primitives, arrays and Optional are drawn only as the type of a property. */
    private TypeSpec propertyType(int depth) {
        if (dice.percent(10)) {
            features.add(Feature.NUMBER);
            return Scalar.INT;
        }
        return depth < DEEPEST && dice.percent(12)
                ? container(depth, dice.oneOf(Kind.ARRAY, Kind.OPTIONAL))
                : type(depth);
    }

    private PropertySpec mergedProperty(int depth) {
        PropertySpec property;
        if (depth < DEEPEST && draws(Feature.MERGED_OBJECT, 40)) {
            property = property(pojo(depth, Role.MERGED));
        } else {
            features.add(Feature.MERGED_CONTAINER);
            property = property(new Container(dice.oneOf(Kind.LIST, Kind.MAP), new ValueSpec(Scalar.TEXT)));
        }
        property.merged = true;
        return property;
    }
}
