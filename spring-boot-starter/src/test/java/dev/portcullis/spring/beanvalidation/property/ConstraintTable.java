package dev.portcullis.spring.beanvalidation.property;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A class for every built-in constraint on every type that supports it, and a call for each edge value of the type. */
final class ConstraintTable {
    private static final int MUTATIONS = 600;

    private ConstraintTable() {}

    /** One constraint on one type. Its class has a field for each choice of attributes, and all get the same value. */
    record Cell(BuiltInConstraint constraint, LeafType type) {
        private static final String CLASS_NAME = "Cell";

        Subject subject(String name, Dice dice) {
            StringBuilder source = new StringBuilder("public static class " + CLASS_NAME + " {\n");
            for (int i = 0; i < constraint.attributes().size(); i++) {
                source.append("    @%s(%s) %s v%d;\n"
                        .formatted(constraint.name(), constraint.attributes().get(i), type.name(), i));
            }
            return new Subject(
                    name,
                    source + "}\n",
                    Map.of(),
                    classes -> values(dice).stream()
                            .map(value -> call(classes.named(CLASS_NAME), value))
                            .toList());
        }

        private Call call(Class<?> cell, @Nullable Object value) {
            Object bean = Reflection.instantiate(cell);
            for (int i = 0; i < constraint.attributes().size(); i++) {
                Reflection.set(bean, "v" + i, value);
            }
            return new Call.Bean(bean, List.of());
        }

        private List<Object> values(Dice dice) {
            List<Object> values = new ArrayList<>(type.values());
            if (!type.isPrimitive()) {
                values.add(null);
            }
            if (type.name().equals("String")) {
                values.addAll(
                        switch (constraint.name()) {
                            case "Email" -> Texts.emails(dice, MUTATIONS);
                            case "URL" -> Texts.urls(dice, MUTATIONS);
                            case "UUID" -> Texts.uuids(dice, MUTATIONS);
                            default -> List.of();
                        });
            }
            return values;
        }

        /** Whether the first field both passed and failed. A primitive can't, where the constraint is about null. */
        boolean isExercisedBy(List<Verdict> verdicts) {
            long outcomes = verdicts.stream()
                    .filter(verdict -> verdict.thrown() == null)
                    .map(verdict -> verdict.violations().stream()
                            .anyMatch(violation ->
                                    violation.getPropertyPath().toString().equals("v0")))
                    .distinct()
                    .count();
            return outcomes == (type.isPrimitive() && constraint.name().endsWith("Null") ? 1 : 2);
        }

        @Override
        public String toString() {
            return "@" + constraint.name() + " " + type.name();
        }
    }

    static List<Cell> cells() {
        return LeafType.ALL.stream()
                .flatMap(type -> BuiltInConstraint.supporting(type.family()).stream()
                        .map(constraint -> new Cell(constraint, type)))
                .toList();
    }
}
