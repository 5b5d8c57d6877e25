package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.Body.Oddity;
import dev.portcullis.spring.parity.property.Body.Strictness;
import dev.portcullis.spring.parity.property.BodyPlan.Target;
import dev.portcullis.spring.parity.property.TypeSpec.Container;
import dev.portcullis.spring.parity.property.TypeSpec.Container.Kind;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy.Inclusion;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo;
import dev.portcullis.spring.parity.property.TypeSpec.Wrapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes one body for a subject: a good one, but for what its {@link BodyPlan} asks. */
final class BodyGenerator {

    /**
     * Where in the body a value stands.
     *
     * @param prefix what unwrapping puts before the keys there
     * @param certain whether Jackson is sure to bind a key there to the property that it is meant for
     * @param breaking whether values there are to break their rules
     */
    private record Position(String prefix, boolean certain, boolean breaking) {

        Position inside() {
            return new Position("", certain && prefix.isEmpty(), breaking);
        }

        Position certainIf(boolean condition) {
            return new Position(prefix, certain && condition, breaking);
        }

        Position breakingIf(boolean condition) {
            return new Position(prefix, certain, breaking || condition);
        }
    }

    private final Subject subject;
    private final Dice dice;
    private final BodyPlan plan;
    private final BodyNotes notes = new BodyNotes();

    /** The id of the subtype that was written last, if it goes beside the value. */
    private @Nullable Json externalId;

    private BodyGenerator(Subject subject, Dice dice) {
        this.subject = subject;
        this.dice = dice;
        this.plan = new BodyPlan(subject, dice);
    }

    static List<Body> draw(Subject subject, int count) {
        Dice dice = new Dice(subject.bodySeed());
        return Stream.generate(() -> new BodyGenerator(subject, dice).body())
                .limit(count)
                .toList();
    }

    private Body body() {
        Json json = value(subject.root(), new Position("", true, false));
        if (dice.percent(2)) {
            notes.oddities.add(Oddity.TRAILING_CONTENT);
            notes.strictness.add(Strictness.TRAILING_CONTENT);
            json = new Json(json.sent() + " {}", json.mended() + " {}");
        }
        return notes.finish(json);
    }

    private Json value(ValueSpec place, Position position) {
        return value(place, position, plan.take(place));
    }

    private Json value(ValueSpec place, Position outer, Target target) {
        Position position = outer.breakingIf(target.breaking());
        Oddity oddity = target.ofValue();
        if (oddity == null) {
            return usualValue(place, position);
        }
        notes.oddities.add(oddity);
        notes.unclear.add(place);
        return switch (oddity) {
            case NULL -> nullValue(place, position);
            case EMPTY -> literal(place, dice.oneOf("''", "''", "[]", "[null]", "{}"));
            case WRONG_TYPE -> literal(place, dice.oneOf("true", "'abc'", "7", "1.5", "{'x':1}", "[true,{}]"));
            case ODD_SPELLING -> literal(place, dice.pick(((Scalar) place.type).oddValues()));
            case TEXT_FOR_OBJECT -> literal(place, dice.oneOf("'ab'", "'cde'", "'a'", "'too long'", "'ROOT'", "'a#b'"));
            case VALUE_IN_ARRAY -> {
                notes.inArray(place);
                yield Json.array(List.of(usualValue(place, position)));
            }
            case VALUE_FOR_ARRAY -> singleItem(place, (Container) place.type, position.inside());
            default -> subtype(place, position.inside(), oddity);
        };
    }

    private Json literal(ValueSpec place, String json) {
        notes.literal(place, json);
        return Json.of(json);
    }

    private Json nullValue(ValueSpec place, Position position) {
        if (position.certain && plan.hasOneTarget()) {
            notes.nulled = place;
        }
        boolean mendable = notes.mendable;
        Json json = literal(place, "null");
        if (place.defaulted && !place.nullable) {
            notes.mendable = mendable;
            return new Json("null", defaultOf(place));
        }
        return json;
    }

    private Json singleItem(ValueSpec place, Container container, Position position) {
        Json item = value(container.item(), position);
        // Such an item may be taken for the whole container.
        if (item.sent().matches("null|' ?'|\\{}|\\[.*")) {
            notes.literal(place, item.sent());
            notes.uncertain(place);
            if (container.kind() == Kind.SET) {
                notes.strictness.add(Strictness.DUPLICATES_IN_SET);
            }
        }
        return item;
    }

    private Json usualValue(ValueSpec place, Position position) {
        if (place.type instanceof Scalar scalar) {
            return scalar(place, scalar, position);
        }
        if (place.type instanceof Container container) {
            return container(place, container, position.inside());
        }
        if (place.type instanceof Wrapper wrapper) {
            return value(wrapper.content(), position.inside());
        }
        if (place.type instanceof Pojo pojo) {
            // Jackson passes a prefix on to the properties of some nested objects.
            return object(members(pojo, position.certainIf(position.prefix.isEmpty())));
        }
        return subtype(place, position.inside(), null);
    }

    private Json scalar(ValueSpec place, Scalar scalar, Position position) {
        String json = dice.pick(scalar.goodValues());
        if (position.breaking && !place.rules.isEmpty() && dice.percent(70)) {
            notes.oddities.add(Oddity.BREAKS_RULE);
            json = dice.pick(dice.pick(place.rules).breakingValues());
        } else if (scalar == Scalar.TEXT && dice.percent(place.trim ? 40 : 10)) {
            json = dice.oneOf("' ab '", "'cd '", "' Ef'", "'  ghij '");
        } else if (scalar == Scalar.ENUM && place.upper && dice.percent(30)) {
            json = json.toLowerCase(Locale.ROOT);
        }
        return new Json(json, transformed(place, json));
    }

    private static String transformed(ValueSpec place, String json) {
        if (!json.startsWith("'")) {
            return json;
        }
        String text = json.substring(1, json.length() - 1);
        text = place.trim ? text.trim() : text;
        return "'" + (place.upper ? text.toUpperCase(Locale.ROOT) : text) + "'";
    }

    private static String defaultOf(ValueSpec place) {
        String value = ((Scalar) place.type).defaultValue();
        return transformed(place, value.matches("\\d+") ? value : "'" + value + "'");
    }

    private Json container(ValueSpec place, Container container, Position position) {
        if (container.kind() == Kind.OPTIONAL) {
            return value(container.item(), position);
        }
        int size = place.rules.contains(ValueRule.SEVERAL_ITEMS) ? 2 : dice.between(1, 2);
        if (position.breaking && !place.rules.isEmpty() && dice.percent(60)) {
            notes.oddities.add(Oddity.BREAKS_RULE);
            size = dice.oneOf(1, 3, 4);
        }
        boolean hasOddItem = plan.leadsThrough(container.item()) || position.breaking;
        if (hasOddItem) {
            notes.unclear.add(place);
        }
        List<Json> items = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Json item = value(container.item(), position);
            if (container.kind() != Kind.MAP
                    && container.item().type == Scalar.TEXT
                    && item.sent().startsWith("[")) {
                notes.strictness.add(Strictness.LIST_IN_A_LIST_OF_TEXT);
            }
            items.add(container.kind() == Kind.MAP ? item.under(dice.oneOf("entry", "raw") + i) : item);
        }
        dice.shuffle(items);
        if (container.kind() == Kind.SET && size > 1 && (hasOddItem || hasSimilar(items))) {
            notes.strictness.add(Strictness.DUPLICATES_IN_SET);
        }
        return container.kind() == Kind.MAP ? Json.object(items) : Json.array(items);
    }

    private static boolean hasSimilar(List<Json> items) {
        return items.stream()
                        .map(item -> item.sent().replace(" ", "").toUpperCase(Locale.ROOT))
                        .distinct()
                        .count()
                < items.size();
    }

    private Json subtype(ValueSpec place, Position position, @Nullable Oddity oddity) {
        Hierarchy hierarchy = (Hierarchy) place.type;
        Pojo subtype = hierarchy.subtypes().stream()
                .filter(each -> each.parts().stream().anyMatch(plan::leadsThrough))
                .findFirst()
                .orElse(dice.pick(hierarchy.subtypes()));
        if (oddity != null) {
            notes.uncertain(place);
        }
        // Without a usable id, the members may be read as those of the default subtype.
        List<Json> members =
                members(subtype, position.certainIf(oddity == null && hierarchy.inclusion() != Inclusion.DEDUCTION));
        String name = oddity == Oddity.UNKNOWN_ID ? "Other" : subtype.name();
        Json id = Json.of("'" + name + "'");
        if (oddity == Oddity.MISSING_ID) {
            return object(members);
        }
        switch (oddity == Oddity.ID_IN_ARRAY ? Inclusion.WRAPPER_ARRAY : hierarchy.inclusion()) {
            case WRAPPER_ARRAY -> {
                return Json.array(List.of(id, object(members)));
            }
            case WRAPPER_OBJECT -> {
                return Json.object(List.of(object(members).under(name)));
            }
            case PROPERTY, EXISTING_PROPERTY -> members.add(id.under(hierarchy.idKey()));
            case EXTERNAL_PROPERTY -> externalId = id.under(hierarchy.idKey());
            case DEDUCTION -> {}
        }
        return object(members);
    }

    /** The order is random, so a type id or a flag may come early or late. */
    private Json object(List<Json> members) {
        dice.shuffle(members);
        return Json.object(members);
    }

    private List<Json> members(Pojo pojo, Position position) {
        List<Json> members = new ArrayList<>();
        boolean flagged = dice.percent(50);
        for (PropertySpec property : pojo.properties()) {
            if (property.flag) {
                members.add(Json.of(flagged ? "'on'" : "'off'").under(position.prefix + property.name));
            } else if (property.isUnwrapped()) {
                Pojo inner = (Pojo) property.value.type;
                boolean breaking = plan.take(property.value).breaking() || position.breaking;
                members.addAll(
                        members(inner, new Position(position.prefix + property.prefix, position.certain, breaking)));
                if (pojo.anySetter() != null || Pojo.unwrapsAnySetter(pojo.properties())) {
                    // An any-setter also gets a copy of the keys that are meant for another object.
                    pojo.parts().forEach(notes::uncertain);
                }
            } else if (!property.typeId) {
                boolean excluded = property.value.exclusion != null && (flagged || !property.value.excludedByFlag);
                members.addAll(property(pojo, property, position, excluded));
            }
        }
        if (pojo.anySetter() != null && (plan.leadsThrough(pojo.anySetter()) || dice.percent(50))) {
            members.add(value(pojo.anySetter(), position.certainIf(false)).under("other" + pojo.name()));
        }
        if (subject.features().contains(Feature.DESERIALIZER_READING_OWNER)
                && members.stream().anyMatch(Json::isAddedOrRemoved)) {
            // Jackson loses the current value after keys that it buffered, so one key more or less can change it.
            notes.mendable &=
                    pojo.properties().stream().noneMatch(each -> each.deserializer == Fixtures.OwnerMarker.class);
        }
        return members;
    }

    private List<Json> property(Pojo owner, PropertySpec property, Position outer, boolean excluded) {
        ValueSpec place = property.value;
        String key = outer.prefix + property.jsonName(owner, subject.settings());
        if (!outer.certain) {
            notes.uncertain(place);
        }
        if (!plan.leadsThrough(place) && dice.percent(place.required || place.type == Scalar.INT ? 4 : 15)) {
            // Whether a default inside an absent object makes that object depends on where the rule is written.
            notes.mendable &= place.defaulted || !place.hasDefaultWithin();
            return place.defaulted ? List.of(new Json(null, defaultOf(place)).under(key)) : List.of();
        }
        Target target = plan.take(place);
        Oddity ofKey = target.ofKey();
        if (property.alias != null && ofKey == null && dice.percent(50)) {
            ofKey = outer.prefix.isEmpty() ? null : Oddity.ALIAS_UNDER_PREFIX;
            key = dice.oneOf("", "", outer.prefix) + property.alias;
        }
        List<Json> members = new ArrayList<>();
        if (ofKey == Oddity.UNKNOWN_KEY) {
            members.add(Json.of(dice.oneOf("1", "'abc'", "null", "{'a':[]}")).under("unknown" + property.name));
        } else if (ofKey == Oddity.UPPER_CASE_KEY || ofKey == Oddity.JAVA_NAME) {
            key = ofKey == Oddity.JAVA_NAME ? property.name : key.toUpperCase(Locale.ROOT);
        }
        boolean certain = ofKey == null || ofKey == Oddity.UNKNOWN_KEY;
        Stream.ofNullable(ofKey).forEach(notes.oddities::add);
        if (!certain) {
            notes.uncertain(place);
        }
        Position position = outer.certainIf(certain && !property.hidden);
        boolean mendable = notes.mendable;
        Json json = value(place, position, target);
        if (property.hasExternalId() && externalId != null) {
            members.add(externalId);
            externalId = null;
        }
        if (excluded) {
            notes.mendable = mendable;
        }
        members.add(new Json(json.sent(), excluded ? null : json.mended()).under(key));
        if (ofKey == Oddity.KEY_TWICE) {
            notes.strictness.add(Strictness.PROPERTY_TWICE);
            members.add(usualValue(place, position).under(Objects.requireNonNullElse(property.alias, key)));
            externalId = null;
        }
        return members;
    }
}
