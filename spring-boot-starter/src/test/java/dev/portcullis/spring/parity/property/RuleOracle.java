package dev.portcullis.spring.parity.property;

import dev.portcullis.spring.parity.property.Subject.Handler;
import dev.portcullis.spring.parity.property.TypeSpec.Container;
import dev.portcullis.spring.parity.property.TypeSpec.Hierarchy;
import dev.portcullis.spring.parity.property.TypeSpec.Pojo;
import dev.portcullis.spring.parity.property.TypeSpec.Wrapper;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges a bound object by a subject's rules, with no help from Portcullis. */
final class RuleOracle {

    private final Body body;
    private final boolean changing;
    private final List<String> broken = new ArrayList<>();
    private final List<String> unchanged = new ArrayList<>();
    private boolean mayBeBroken;

    /** Judges the object that was bound from the body, by the rules of that handler. */
    RuleOracle(Subject subject, Handler handler, Body body, Object bound) {
        this.body = body;
        this.changing = handler == Handler.CHANGING;
        visit(subject.root(), bound, "body");
    }

    /** The rules that fail on values that were sent. */
    List<String> brokenRules() {
        return broken;
    }

    /** Also counts a value that looks as if it was not sent, where the body has something that may have become it. */
    boolean mayBreakARule() {
        return mayBeBroken || !broken.isEmpty();
    }

    /** The transforms and exclusions that the object shows not to have been carried out. */
    List<String> missedChanges() {
        return unchanged;
    }

    private void visit(ValueSpec place, @Nullable Object value, String path) {
        if (value == null) {
            return;
        }
        failedRules(place, value).forEach(rule -> broken.add(path + ": " + rule.text));
        if (changing && value instanceof String text) {
            if (place.trim && !text.equals(text.trim())) {
                unchanged.add(path + ": trim");
            }
            if (place.upper && !text.equals(text.toUpperCase(Locale.ROOT))) {
                unchanged.add(path + ": upper");
            }
        }
        if (place.type instanceof Container container) {
            Reflection.items(value).forEach(item -> visit(container.item(), item, path + ".*"));
        } else if (place.type instanceof Wrapper wrapper) {
            visit(wrapper.content(), Reflection.field(value, "content"), path);
        } else if (place.type instanceof Pojo pojo) {
            visitProperties(pojo, value, path);
        } else if (place.type instanceof Hierarchy hierarchy) {
            hierarchy.subtypes().stream()
                    .filter(subtype -> subtype.name().equals(value.getClass().getSimpleName()))
                    .forEach(subtype -> visitProperties(subtype, value, path));
        }
    }

    private static List<ValueRule> failedRules(ValueSpec place, Object value) {
        return place.rules.stream().filter(rule -> !rule.holdsFor(value)).toList();
    }

    private void visitProperties(Pojo pojo, Object owner, String ownersPath) {
        for (PropertySpec property : pojo.properties()) {
            ValueSpec place = property.value;
            Object value = Reflection.field(owner, property.name);
            String path = ownersPath + "." + property.name;
            if (place.required && !isFilled(value)) {
                broken.add(path + ": required");
            }
            if (value == null) {
                continue;
            }
            if (isInitial(property, value) || (isStandInForNull(property, value) && !isSureToBeSent(place))) {
                mayBeBroken |= body.unclear().contains(place)
                        && !failedRules(place, value).isEmpty();
                continue;
            }
            if (changing
                    && place.exclusion != null
                    && (!place.excludedByFlag || "on".equals(Reflection.field(owner, pojo.flag().name)))) {
                unchanged.add(path + ": " + place.exclusion);
            }
            visit(place, value, path);
        }
        if (pojo.anySetter() != null) {
            Reflection.items(Reflection.field(owner, "others"))
                    .forEach(value -> visit(pojo.anySetter(), value, ownersPath + ".*"));
        }
    }

    private static boolean isFilled(@Nullable Object value) {
        if (value instanceof String text) {
            return !text.isBlank();
        }
        return value != null
                && !((value instanceof Collection || value.getClass().isArray())
                        && Reflection.items(value).isEmpty());
    }

    private static boolean isInitial(PropertySpec property, Object value) {
        if (property.merged && property.value.type instanceof Container) {
            return Reflection.items(value).equals(List.of(PropertySpec.INITIAL_ITEM));
        }
        return property.initialized && value.equals(((Scalar) property.value.type).initialValue());
    }

    /** Whether it is what Jackson binds for a null, and also for an absent parameter of a creator. */
    private static boolean isStandInForNull(PropertySpec property, Object value) {
        if (property.value.type == Scalar.INT || "AS_EMPTY".equals(property.nulls)) {
            return List.of(0, "", List.of(), Map.of()).contains(value);
        }
        return value.equals(Optional.empty());
    }

    /** A default or an exclusion may take the place of a null. */
    private boolean isSureToBeSent(ValueSpec place) {
        return !changing && place == body.nulled();
    }
}
