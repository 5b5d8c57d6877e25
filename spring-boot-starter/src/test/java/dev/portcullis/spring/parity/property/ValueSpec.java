package dev.portcullis.spring.parity.property;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A place for a value, such as a property or a list's items: its type, and the rules that {@link RuleGenerator} gives it. */
final class ValueSpec {

    enum Placement {
        MEMBER,
        CLASS,
        PATH
    }

    final TypeSpec type;

    /** The path that names it on {@code @Validate}, or null if the manual promises none. */
    @Nullable
    String path;

    final List<ValueRule> rules = new ArrayList<>();
    boolean required;
    boolean nullable;
    Placement checksOn = Placement.MEMBER;

    /** An exclusion that reads the parameter and never fires. */
    @Nullable
    String idleExclusion;

    boolean trim;
    boolean upper;
    boolean defaulted;

    /** An exclusion that always fires, or that reads the sibling {@link PropertySpec#flag}. */
    @Nullable
    String exclusion;

    boolean excludedByFlag;
    Placement changesOn = Placement.PATH;

    ValueSpec(TypeSpec type) {
        this.type = type;
    }

    /** This place and all those inside it. */
    Stream<ValueSpec> tree() {
        return Stream.concat(Stream.of(this), type.parts().stream().flatMap(ValueSpec::tree));
    }

    /** The rules that only judge. */
    List<String> checks() {
        List<String> checks = new ArrayList<>();
        if (required) {
            checks.add("required");
        }
        if (nullable) {
            checks.add("nullable");
        }
        rules.forEach(rule -> checks.add(rule.text));
        return checks;
    }

    /** The rules that change what is bound. */
    List<String> changes() {
        return Stream.of(
                        exclusion,
                        defaulted ? "default:" + ((Scalar) type).defaultValue() : null,
                        trim ? "trim" : null,
                        upper ? "upper" : null)
                .filter(Objects::nonNull)
                .toList();
    }

    /** The checks and changes that are written in one place, as a rule string. */
    String rulesOn(Placement placement) {
        return Stream.concat(
                        changesOn == placement ? changes().stream() : Stream.empty(),
                        checksOn == placement ? checks().stream() : Stream.empty())
                .collect(Collectors.joining("|"));
    }

    boolean refusesNull() {
        return required || (!rules.isEmpty() && !nullable);
    }

    boolean hasChangesWithin() {
        return tree().anyMatch(each -> !each.changes().isEmpty());
    }

    boolean hasDefaultWithin() {
        return tree().anyMatch(each -> each.defaulted);
    }

    boolean hasTransformWithin() {
        return tree().anyMatch(each -> each.trim || each.upper);
    }
}
