package dev.portcullis.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lets {@code min} in {@code when:kind,count,(integer)|min:5} see the type rule whenever that applies. */
final class ConditionalTypes {
    private ConditionalTypes() {}

    /** The rule, under the conditions of those rules beside it that give the field a type. */
    static Call around(Call call, List<Call> beside) {
        if (!call.has(Trait.READS_TYPE) || !types(beside).isEmpty()) {
            return call;
        }
        Call result = call;
        for (Call other : beside) {
            if (other.has(Trait.CONDITIONAL)
                    && other.groups().stream().anyMatch(group -> !types(group).isEmpty())) {
                result = under(other, call, result);
            }
        }
        return result;
    }

    private static Call under(Call when, Call typed, Call untyped) {
        List<List<Call>> groups = new ArrayList<>();
        for (List<Call> group : when.groups()) {
            List<Call> types = types(group);
            groups.add(
                    types.isEmpty()
                            ? List.of(untyped)
                            : Stream.concat(types.stream(), Stream.of(typed)).toList());
        }
        List<String> arguments = new ArrayList<>(when.arguments());
        boolean byMap = when.has(Trait.SWITCH);
        if (byMap ? !arguments.contains("*") : groups.size() == 1) {
            groups.add(List.of(untyped));
            if (byMap) {
                arguments.add("*");
            }
        }
        return new Call(when.definition(), arguments, groups, when.text());
    }

    private static List<Call> types(List<Call> calls) {
        return calls.stream()
                .filter(call -> call.has(Trait.CONVERTS) || call.has(Trait.DURATION))
                .toList();
    }
}
