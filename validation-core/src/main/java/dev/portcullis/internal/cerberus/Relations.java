package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules {@code dependencies} and {@code excludes}: each is a constraint that fails whenever its condition holds. */
final class Relations {
    private static final Constraint REFUSED =
            Constraint.of("prohibited", value -> false).exports(Keywords.of("not", Map.of()));

    private Relations() {}

    static List<Constraint> dependencies(Spec argument, Limits limits) {
        if (argument.isMap()) {
            return argument.entries().entrySet().stream()
                    .map(entry ->
                            onValue(reference(entry.getKey()), entry.getValue().oneOrMore(), limits))
                    .toList();
        }
        return argument.oneOrMore().stream()
                .map(name -> reference(name.name()))
                .map(other -> REFUSED.saying(
                                Complaint.of("prohibited_unless").as("present").with("other", other))
                        .onlyIf(present(other).negate()))
                .toList();
    }

    /** An absent field counts as null. */
    private static Constraint onValue(FieldRef other, List<Spec> allowed, Limits limits) {
        ValueSet set = new ValueSet(allowed, limits);
        List<@Nullable Object> values =
                allowed.stream().<@Nullable Object>map(Spec::value).toList();
        return REFUSED.saying(
                        Complaint.of("prohibited_unless").with("other", other).with("values", values))
                .onlyIf(new Condition.Other(other, set::contains, Keywords.of("enum", values)).negate());
    }

    static List<Constraint> excludes(Spec argument) {
        List<String> others = argument.oneOrMore().stream().map(Spec::name).toList();
        return others.isEmpty() ? List.of() : List.of(excludes(others));
    }

    static Constraint excludes(List<String> names) {
        List<FieldRef> others = names.stream().map(FieldRef::sibling).toList();
        return REFUSED.saying(Complaint.of("prohibits").with("others", others))
                .onlyIf(new Condition.Any(
                        others.stream().map(Relations::present).toList()));
    }

    static Condition present(FieldRef field) {
        return new Condition.Other(field, value -> value != Values.ABSENT, Map.of());
    }

    /** Dots lead into maps. A leading ^ starts at the root, and ^^ stands for a name that begins with ^. */
    private static FieldRef reference(String written) {
        String path = written.startsWith("^") ? written.substring(1) : written;
        boolean fromRoot = written.startsWith("^") && !path.startsWith("^");
        List<FieldRef.Hop> hops = Stream.of(path.split("\\.", -1))
                .<FieldRef.Hop>map(FieldRef.Named::new)
                .toList();
        return new FieldRef(fromRoot ? FieldRef.ROOT : 1, hops, path);
    }
}
