package dev.portcullis.spring.beanvalidation.property;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Draws constraint annotations as source, with groups and messages, and declares composed constraints. */
final class AnnotationGenerator {
    /** As they are written in a string literal. Not every constraint has the attributes that they name. */
    private static final List<String> MESSAGES = List.of(
            "is wrong",
            "from {min} to {max}",
            "{value}, inclusive: {inclusive}",
            "{integer}.{fraction}",
            "must match {regexp} with {flags}",
            "\\\\{min\\\\} is {min}",
            "costs \\\\$5 or $6, a \\\\\\\\ b",
            "{no.such.key} stays",
            "it's 100% 'wrong': %s {0}",
            ":attribute :input :min at 10:30",
            "größer 😀 | a, b",
            "");

    private final Dice dice;
    private final SourceFile file;
    private final GroupUse groupUse;

    AnnotationGenerator(Dice dice, SourceFile file, GroupUse groupUse) {
        this.dice = dice;
        this.file = file;
        this.groupUse = groupUse;
    }

    GroupUse groupUse() {
        return groupUse;
    }

    /** Up to three constraints for a type, each followed by a space. */
    String constraints(Family family, String type, int atLeast, Set<Feature> features) {
        StringBuilder source = new StringBuilder();
        Set<String> used = new HashSet<>();
        for (int count = dice.between(atLeast, dice.percent(25) ? 3 : 1); count > 0; count--) {
            if (dice.percent(12) && (family == Family.TEXT || family == Family.NUMBER)) {
                source.append(use(composed(family, true, features), "", features));
            } else if (dice.percent(10) && type.equals("String") && used.add("Sound")) {
                source.append(onClass(features));
            } else if (dice.percent(10) && takesMultipleOf(family) && used.add("MultipleOf")) {
                source.append(use("MultipleOf", "value = " + dice.between(2, 3), features));
            } else {
                source.append(builtIn(family, used, features));
            }
        }
        return source.toString();
    }

    String onClass(Set<Feature> features) {
        return use("Sound", "value = Sound.Report." + dice.pick(List.of(Sound.Report.values())), features);
    }

    String crossParameter(Set<Feature> features) {
        return use("BothOrNeither", "atParameter = " + dice.percent(50), features);
    }

    /** {@code @Valid}, at times with a conversion of groups. */
    String valid(Set<Feature> features) {
        if (groupUse == GroupUse.NONE || dice.percent(60)) {
            return "@Valid ";
        }
        features.add(Feature.CONVERT_GROUP);
        if (groupUse == GroupUse.CONVERSION_TO_SEQUENCE && dice.percent(60)) {
            features.add(Feature.CONVERT_TO_SEQUENCE);
            return "@Valid @ConvertGroup(from = Default.class, to = Staged.class) ";
        }
        return "@Valid "
                + dice.oneOf(
                        "@ConvertGroup(to = Create.class) ",
                        "@ConvertGroup(from = Default.class, to = Strict.class) ",
                        "@ConvertGroup(from = Create.class, to = Default.class) ",
                        "@ConvertGroup(from = Default.class, to = Update.class) @ConvertGroup(from = Update.class, to = Create.class) ");
    }

    /** At times a sequence that redefines the default group of a class, and otherwise nothing. */
    String groupSequence(String className) {
        if (groupUse == GroupUse.NONE || dice.percent(65)) {
            return "";
        }
        String order =
                dice.oneOf("Self.class, Late.class", "Early.class, Self.class", "Early.class, Self.class, Late.class");
        return "@GroupSequence({" + order.replace("Self", className) + "}) ";
    }

    private static boolean takesMultipleOf(Family family) {
        return family == Family.TEXT || family == Family.NUMBER || family == Family.COLLECTION;
    }

    private String builtIn(Family family, Set<String> used, Set<Feature> features) {
        BuiltInConstraint constraint = pickBuiltIn(family);
        if (constraint.name().equals("UniqueElements")) {
            // The compiler does not let this one repeat on a field.
            return used.add(constraint.name()) ? use(constraint.name(), "", features) : "";
        }
        String first = use(constraint.name(), dice.pick(constraint.attributes()), features);
        if (dice.percent(90)) {
            return first;
        }
        features.add(Feature.REPEATED_CONSTRAINT);
        return first + use(constraint.name(), dice.pick(constraint.attributes()), features);
    }

    private BuiltInConstraint pickBuiltIn(Family family) {
        List<BuiltInConstraint> choices = BuiltInConstraint.supporting(family);
        BuiltInConstraint constraint = dice.pick(choices);
        // @Null fails nearly every value, and would leave few valid ones.
        return constraint.name().equals("Null") ? dice.pick(choices) : constraint;
    }

    private String use(String name, String attributes, Set<Feature> features) {
        List<String> all = new ArrayList<>();
        if (!attributes.isEmpty()) {
            all.add(attributes);
        }
        if (groupUse != GroupUse.NONE && dice.percent(55)) {
            features.add(Feature.GROUPS);
            all.add("groups = "
                    + dice.oneOf(
                            "Create.class",
                            "Update.class",
                            "Strict.class",
                            "Early.class",
                            "Late.class",
                            "{Default.class, Create.class}",
                            "{Create.class, Update.class}",
                            "{Default.class, Late.class}"));
        }
        if (dice.percent(25)) {
            features.add(Feature.OWN_MESSAGE);
            all.add("message = \"" + dice.pick(MESSAGES) + "\"");
        }
        return "@" + name + (all.isEmpty() ? " " : "(" + String.join(", ", all) + ") ");
    }

    /** Declares a composed constraint and returns its name. */
    private String composed(Family family, boolean mayNest, Set<Feature> features) {
        features.add(Feature.COMPOSED);
        String name = file.newName("Composed");
        String overridden = family == Family.TEXT ? "Size" : "Max";
        StringBuilder parts = new StringBuilder();
        for (int count = dice.between(1, 2); count > 0; count--) {
            BuiltInConstraint part = pickBuiltIn(family);
            if (!part.name().equals(overridden)) {
                // Groups on a part are drawn too: those of the composed constraint must replace them.
                parts.append(use(part.name(), dice.pick(part.attributes()), features));
            }
        }
        if (mayNest && dice.percent(25)) {
            parts.append(use(composed(family, false, features), "", features));
        }
        if (dice.percent(20)) {
            parts.append("@MultipleOf(2) ");
        }
        String override = "";
        if (parts.isEmpty() || dice.percent(40)) {
            features.add(Feature.OVERRIDES_ATTRIBUTE);
            parts.append(
                    family == Family.TEXT ? "@Size(min = 1, max = 99, message = \"{min} to {max}\") " : "@Max(99) ");
            override = family == Family.TEXT
                    ? "    @OverridesAttribute(constraint = Size.class) int max() default 3;\n"
                    : "    @OverridesAttribute(constraint = Max.class, name = \"value\") long max() default 4;\n";
        }
        if (dice.percent(40)) {
            features.add(Feature.SINGLE_VIOLATION);
            parts.append("@ReportAsSingleViolation ");
        }
        file.declare("""
                %s
                @Constraint(validatedBy = {}) @Retention(RetentionPolicy.RUNTIME)
                @SupportedValidationTarget(ValidationTarget.ANNOTATED_ELEMENT)
                @Target({ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.TYPE_USE})
                public @interface %s {
                %s    String message() default "composed, up to {max}";
                    Class<?>[] groups() default {};
                    Class<? extends Payload>[] payload() default {};
                }
                """.formatted(parts, name, override));
        return name;
    }
}
