package dev.portcullis.spring.internal.web;

import dev.portcullis.Violation;
import dev.portcullis.internal.arguments.ArgumentsContract;
import dev.portcullis.internal.arguments.Binding;
import dev.portcullis.internal.arguments.CheckedArguments;
import dev.portcullis.internal.copy.EntityChanges;
import dev.portcullis.internal.copy.Rebuilder;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.message.WordedFailure;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.spring.internal.form.TextValues.ObjectText;
import dev.portcullis.spring.internal.form.Trees;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.ConversionNotSupportedException;
import org.springframework.util.ReflectionUtils;

/**
 * The objects that the application's converters make of a request's texts. Rules on such a value judge its text, and
 * rules on its fields judge the object, so the parameters are checked a second time with the objects in place.
 */
final class Conversions {

    private static final ClassValue<Boolean> IS_ENTITY = new ClassValue<>() {
        /** JPA and each module of Spring Data have annotations of their own by these names. */
        @Override
        protected Boolean computeValue(Class<?> type) {
            List<Annotation> marks = new ArrayList<>(List.of(type.getAnnotations()));
            ReflectionUtils.doWithFields(type, field -> marks.addAll(List.of(field.getAnnotations())));
            return marks.stream()
                    .map(mark -> mark.annotationType().getSimpleName())
                    .anyMatch(Set.of("Id", "Entity", "Document")::contains);
        }
    };

    private final ArgumentsContract contract;
    private final List<Argument> arguments;
    private final @Nullable Object[] withObjects;

    /** The places with rules inside, and those whose text stands for nothing, as an unknown id does. */
    private final Set<Place> judged = new HashSet<>();

    private final Set<Place> empty = new HashSet<>();
    private final EntityChanges entityChanges = new EntityChanges();

    /** A path inside the argument at an index. */
    private record Place(int index, Path path) {}

    /** Converts the normalized texts, and has the arguments bind the very objects that will be checked. */
    Conversions(
            ArgumentsContract contract,
            List<Argument> arguments,
            @Nullable Object[] subjects,
            @Nullable Object[] normalized,
            Map<String, ?> unchecked) {
        this.contract = contract;
        this.arguments = arguments;
        this.withObjects = subjects.clone();
        List<Map<Path, @Nullable Object>> made = new ArrayList<>();
        for (int i = 0; i < subjects.length; i++) {
            made.add(convert(i, normalized[i]));
        }
        if (!judged.isEmpty()) {
            transform(made, unchecked);
        }
        for (int i = 0; i < subjects.length; i++) {
            if (!textsOf(i).isEmpty()) {
                arguments.get(i).acceptObjects(Trees.with(normalized[i], made.get(i)));
            }
        }
    }

    /** Whether any argument has text where its type has an object. */
    static boolean areNeededBy(List<Argument> arguments) {
        for (Argument argument : arguments) {
            if (!argument.objectTexts().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    private List<ObjectText> textsOf(int index) {
        return arguments.get(index).objectTexts();
    }

    private Map<Path, @Nullable Object> convert(int index, @Nullable Object normalized) {
        Map<Path, @Nullable Object> made = new HashMap<>();
        Map<Path, @Nullable Object> shown = new HashMap<>();
        for (ObjectText source : textsOf(index)) {
            Path path = source.path();
            if (!(Trees.at(normalized, path) instanceof String text)) {
                continue;
            }
            boolean ruled = hasRulesInside(index, source);
            if (ruled) {
                judged.add(new Place(index, path));
            } else if (source.isItem()) {
                // The binder may have an editor for the list as a whole.
                continue;
            }
            try {
                source.convert(text, object -> made.put(path, object));
            } catch (ConversionNotSupportedException e) {
                // Any field of a form can be sent text, but a parameter that takes none is the application's mistake.
                if (ruled && !(arguments.get(index) instanceof FormArgument)) {
                    throw e;
                } else if (ruled) {
                    source.refuse();
                }
            }
        }
        made.forEach((path, object) -> {
            if (object == null) {
                empty.add(new Place(index, path));
            }
            if (object == null || judged.contains(new Place(index, path))) {
                shown.put(path, object);
            }
        });
        withObjects[index] = Trees.with(withObjects[index], shown);
        return made;
    }

    /** An entity that is looked up by its id is not the client's input, so its type's own rules are not about it. */
    private boolean hasRulesInside(int index, ObjectText text) {
        return IS_ENTITY.get(text.type().getType())
                ? contract.declared().hasPathsInside(index, text.path())
                : contract.declared().hasRulesInside(index, text.path());
    }

    private void transform(List<Map<Path, @Nullable Object>> made, Map<String, ?> unchecked) {
        @Nullable Object[] normalized = contract.normalize(withObjects, unchecked);
        for (int i = 0; i < normalized.length; i++) {
            for (ObjectText text : textsOf(i)) {
                Object object = made.get(i).get(text.path());
                Object changed = Trees.at(normalized[i], text.path());
                if (object != null && changed != null && judged.contains(new Place(i, text.path()))) {
                    Object rebuilt =
                            Rebuilder.rebuilt(changed, object, DeclaredType.of(object.getClass()), entityChanges);
                    made.get(i).put(text.path(), rebuilt);
                    if (rebuilt == null) {
                        text.refuse();
                    }
                }
            }
        }
    }

    /** The verdict on the texts, with the verdict on the objects in place of what it says of their fields. */
    CheckedArguments check(@Nullable Object[] texts, Binding binding) {
        if (judged.isEmpty() && empty.isEmpty()) {
            return contract.check(texts, binding);
        }
        // A typed check on an object itself runs with the rules on its text, once the object's fields have passed.
        List<Path> objects =
                Stream.concat(judged.stream(), empty.stream()).map(this::pathOf).toList();
        CheckedArguments ofObjects = contract.check(withObjects, binding.plusFaults(objects));
        List<Path> failedInside = IntStream.range(0, ofObjects.violations().size())
                .mapToObj(i -> placeOf(ofObjects, i))
                .filter(place -> objectAround(place) != null)
                .map(this::pathOf)
                .toList();
        CheckedArguments ofTexts = contract.checkExcept(
                texts,
                binding.plusFaults(ofObjects.truncated() ? objects : failedInside),
                (index, path) -> objectAround(new Place(index, path)) != null);
        List<Violation> violations = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        Set<Place> failed = new HashSet<>();
        for (int i = 0; i < ofTexts.violations().size(); i++) {
            Place place = placeOf(ofTexts, i);
            if (objectAround(place) == null) {
                failed.add(place);
                violations.add(ofTexts.violations().get(i));
                owners.add(place.index());
            }
        }
        for (int i = 0; i < ofObjects.violations().size(); i++) {
            Violation violation = ofObjects.violations().get(i);
            Place place = placeOf(ofObjects, i);
            Place object = empty.contains(place) && asksForValue(violation) ? place : objectAround(place);
            if (object != null && !failed.contains(object) && !isRefused(object)) {
                int end = (int)
                        owners.stream().filter(owner -> owner <= place.index()).count();
                violations.add(end, violation);
                owners.add(end, place.index());
            }
        }
        boolean truncated = ofTexts.truncated() || ofObjects.truncated();
        if (truncated && violations.isEmpty()) {
            // Failures that don't count have used up the limit, and what came after them is unchecked.
            arguments.forEach(argument -> argument.objectTexts().forEach(ObjectText::refuse));
        }
        return new CheckedArguments(
                ofTexts.arguments(), violations, owners, truncated, entityChanges.and(ofTexts.entityChanges()));
    }

    private Path pathOf(Place place) {
        return new Path(List.of(arguments.get(place.index()).input().name())).plus(place.path());
    }

    private static boolean asksForValue(Violation violation) {
        return Catalogue.hasTrait(
                WordedFailure.failureOf((WordedFailure) violation).complaint(), Trait.REQUIRES);
    }

    private boolean isRefused(Place place) {
        return arguments.get(place.index()).faults().stream()
                .anyMatch(fault -> fault.path().equals(place.path()));
    }

    private Place placeOf(CheckedArguments checked, int violation) {
        int index = checked.parameters().get(violation);
        List<Object> path = WordedFailure.failureOf(
                        (WordedFailure) checked.violations().get(violation))
                .sent()
                .segments();
        boolean named = index >= 0 && arguments.get(index).input().named();
        return new Place(index, new Path(path.subList(named ? 1 : 0, path.size())));
    }

    private @Nullable Place objectAround(Place inner) {
        List<Object> path = inner.path().segments();
        for (int length = 0; length < path.size(); length++) {
            Place outer = new Place(inner.index(), new Path(path.subList(0, length)));
            if (judged.contains(outer)) {
                return outer;
            }
        }
        return null;
    }
}
