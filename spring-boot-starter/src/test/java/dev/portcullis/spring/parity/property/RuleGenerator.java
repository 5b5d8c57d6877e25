package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.TypeSpec.Container;
import dev.portcullis.spring.parity.property.TypeSpec.Container.Kind;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo;
import dev.portcullis.spring.parity.property.TypeSpec.Wrapper;
import dev.portcullis.spring.parity.property.ValueSpec.Placement;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the places of a type their rules. It draws a rule only where the manual leaves no doubt about its meaning, so
 * that the oracle needs no opinion of its own.
 */
final class RuleGenerator {

    /**
     * What may be drawn at a place and inside it.
     *
     * @param path the place's path, or null where the manual promises none
     * @param presence whether a value there is bound only if it was sent, so that the object shows what is missing
     * @param changes whether a value there is always read from a key of its own, so that a change to it is defined
     * @param inSubtype whether the path also names values of other classes
     */
    private record Scope(@Nullable String path, boolean presence, boolean changes, boolean inSubtype) {

        Scope below(String segment) {
            return new Scope(
                    path == null ? null : path.isEmpty() ? segment : path + "." + segment,
                    presence,
                    changes,
                    inSubtype);
        }

        Scope withoutPath() {
            return new Scope(null, presence, changes, inSubtype);
        }

        Scope withoutPresence() {
            return new Scope(path, false, changes, inSubtype);
        }

        Scope withoutChanges() {
            return new Scope(path, presence, false, inSubtype);
        }

        Scope onlyValueRulesInType() {
            return new Scope(null, false, false, inSubtype);
        }
    }

    private final Dice dice;
    private final Set<Feature> features;
    private final Set<MapperSetting> settings;
    private final boolean changesInType;
    private boolean hasIdleExclusion;

    /** Adds each feature that it uses to the set. */
    RuleGenerator(Dice dice, Set<Feature> features, Set<MapperSetting> settings) {
        this.dice = dice;
        this.features = features;
        this.settings = settings;
        this.changesInType = dice.percent(20);
    }

    void addRules(ValueSpec root) {
        addInside(root.type, new Scope("", true, true, false));
        root.tree().forEach(this::noteFeatures);
    }

    private void addInside(TypeSpec type, Scope scope) {
        if (type instanceof Container container) {
            addToPart(container.item(), container.kind() == Kind.OPTIONAL ? scope : scope.below("*"));
        } else if (type instanceof Wrapper wrapper) {
            addToPart(wrapper.content(), wrapper.delegating() ? scope : scope.onlyValueRulesInType());
        } else if (type instanceof Pojo pojo) {
            addToPojo(pojo, scope, false);
        } else if (type instanceof Hierarchy hierarchy) {
            Scope inner = new Scope(scope.path, scope.presence, scope.changes, true);
            // With a default subtype, a path could name a key that was sent for another subtype and is not bound.
            inner = hierarchy.fallback() ? inner.withoutPath() : inner;
            inner = switch (hierarchy.inclusion()) {
                case WRAPPER_OBJECT, WRAPPER_ARRAY -> inner.withoutPath();
                // A default or an exclusion would change which subtype is deduced.
                case DEDUCTION -> inner.withoutChanges();
                default -> inner;
            };
            for (Pojo subtype : hierarchy.subtypes()) {
                addToPojo(subtype, inner, false);
            }
        }
    }

    private void addToPart(ValueSpec value, Scope scope) {
        value.path = scope.path;
        addChecks(value, true);
        addTransforms(value, scope);
        addInside(value.type, scope);
    }

    private void addToPojo(Pojo pojo, Scope outer, boolean unwrapped) {
        // A String constructor fills a property that was not sent under its name.
        Scope scope = pojo.fromString() ? outer.onlyValueRulesInType() : outer;
        for (PropertySpec property : pojo.properties()) {
            if (property.isUnwrapped()) {
                addToPojo((Pojo) property.value.type, scope.below(property.name), true);
            } else if (!property.flag && !property.typeId) {
                String segment = unwrapped || dice.percent(50) ? property.name : property.jsonName(pojo, settings);
                addToProperty(pojo, property, scope, segment);
            }
        }
        if (pojo.anySetter() != null) {
            // Any key may end up here, also one whose null was meant for another property.
            pojo.anySetter().nullable = true;
            pojo.anySetter().rules.add(dice.pick(Scalar.TEXT.rules()));
        }
    }

    private void addToProperty(Pojo owner, PropertySpec property, Scope ofOwner, String segment) {
        Scope scope = property.hidden ? ofOwner.onlyValueRulesInType() : ofOwner.below(segment);
        scope = property.merged ? scope.withoutPresence() : scope;
        ValueSpec value = property.value;
        value.path = scope.path;
        addChecks(value, !"AS_EMPTY".equals(property.nulls));
        if (value.checksOn == Placement.MEMBER && !property.hidden && dice.percent(20)) {
            value.checksOn = Placement.CLASS;
        }
        if (scope.path != null && (!hasIdleExclusion || dice.percent(30))) {
            hasIdleExclusion = true;
            value.idleExclusion = dice.oneOf("exclude_if:mode,never", "exclude_unless:mode," + Subject.MODE);
        }
        if (property.deserializer == null) {
            addTransforms(value, scope);
        }
        boolean boundAsSent = property.deserializer == null && property.nulls == null && !property.skipsNullItems;
        if (mayChange(scope) && mayBeExcluded(property) && dice.percent(15)) {
            addExclusion(value, owner.flag(), ofOwner);
            if (scope.inSubtype && value.changesOn == Placement.MEMBER) {
                // A path's rules hold for every subtype, whatever one of them excludes.
                value.checksOn = value.checksOn == Placement.PATH ? Placement.MEMBER : value.checksOn;
                scope = scope.withoutPath();
            }
        } else if (mayChange(scope) && boundAsSent && mayHaveDefault(value, scope) && dice.percent(25)) {
            value.defaulted = true;
        } else if (scope.presence && boundAsSent && mayBeRequired(property, ofOwner) && dice.percent(20)) {
            value.required = true;
            value.nullable = false;
        }
        addInside(value.type, scope);
    }

    private void addChecks(ValueSpec value, boolean nullStaysNull) {
        List<ValueRule> choices = List.of();
        if (value.type instanceof Scalar scalar) {
            choices = scalar.rules();
        } else if (value.type instanceof Container container && container.kind() != Kind.OPTIONAL) {
            choices = dice.percent(60) ? List.of(ValueRule.FEW_ITEMS, ValueRule.SEVERAL_ITEMS) : List.of();
        }
        if (!choices.isEmpty() && dice.percent(85)) {
            Stream.of(dice.pick(choices), dice.pick(choices)).distinct().forEach(value.rules::add);
            value.nullable = nullStaysNull && value.type != Scalar.INT && dice.percent(30);
        }
        value.checksOn = value.path != null && dice.percent(45) ? Placement.PATH : Placement.MEMBER;
        value.changesOn = changesInType && (value.path == null || dice.percent(70)) ? Placement.MEMBER : Placement.PATH;
    }

    private boolean mayChange(Scope scope) {
        return scope.changes && (scope.path != null || changesInType);
    }

    private void addTransforms(ValueSpec value, Scope scope) {
        value.trim = mayChange(scope) && value.type == Scalar.TEXT && dice.percent(40);
        value.upper = mayChange(scope) && (value.type == Scalar.TEXT || value.type == Scalar.ENUM) && dice.percent(30);
    }

    /** The oracle is the plain handler without the key, so Jackson has to be able to do without it. */
    private static boolean mayBeExcluded(PropertySpec property) {
        return property.value.type != Scalar.INT
                && !"FAIL".equals(property.nulls)
                && !property.hasExternalId()
                && !(property.merged && property.value.type instanceof Pojo);
    }

    private void addExclusion(ValueSpec value, @Nullable PropertySpec flag, Scope ofOwner) {
        boolean onPath = value.changesOn == Placement.PATH;
        if (flag != null) {
            value.excludedByFlag = true;
            value.exclusion = "exclude_if:" + (onPath ? ofOwner.below(flag.name).path : flag.name) + ",on";
        } else if (onPath && dice.percent(80)) {
            value.exclusion = dice.oneOf("exclude_if:mode," + Subject.MODE, "exclude_unless:mode,never");
        } else {
            value.exclusion = "exclude";
        }
    }

    private static boolean mayHaveDefault(ValueSpec value, Scope scope) {
        return value.type instanceof Scalar scalar
                && scalar.defaultValue() != null
                && !(scope.inSubtype && value.changesOn == Placement.PATH);
    }

    /** On a path, {@code required} also fails where the parent is absent, which the object does not show. */
    private static boolean mayBeRequired(PropertySpec property, Scope ofOwner) {
        TypeSpec type = property.value.type;
        boolean onOwnersInstance =
                property.value.checksOn != Placement.PATH || ("".equals(ofOwner.path) && !ofOwner.inSubtype);
        boolean emptyWhenNotFilled = (type instanceof Scalar && type != Scalar.INT)
                || (type instanceof Container container && container.isSentAsArray());
        return onOwnersInstance && emptyWhenNotFilled && !property.initialized;
    }

    private void noteFeatures(ValueSpec value) {
        noteIf(!value.checks().isEmpty(), Feature.valueOf("RULES_ON_" + value.checksOn));
        noteIf(value.required, Feature.REQUIRED);
        noteIf(value.trim || value.upper, Feature.TRANSFORM);
        noteIf(value.defaulted, Feature.DEFAULT);
        noteIf(value.excludedByFlag, Feature.EXCLUSION_BY_SIBLING);
        noteIf(value.exclusion != null && value.exclusion.contains("mode"), Feature.EXCLUSION_BY_PARAMETER);
        noteIf(value.changesOn == Placement.MEMBER && !value.changes().isEmpty(), Feature.CHANGES_IN_TYPE);
    }

    private void noteIf(boolean drawn, Feature feature) {
        if (drawn) {
            features.add(feature);
        }
    }
}
