package dev.portcullis.internal.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lets {@code min} in {@code when:kind,count,(integer)|min:5} see the type rule whenever that applies. */
final class ConditionalTypes {
    private static final Set<String> READING_THE_TYPE =
            Set.of("min", "max", "between", "size", "gt", "gte", "lt", "lte", "in", "not_in");
    private static final List<String> TYPES = List.of(TypeRules.CONVERTING);

    private ConditionalTypes() {}

    /** The rule, under the conditions of those rules beside it that give the field a type. */
    static Call around(Call call, List<Call> beside) {
        if (!READING_THE_TYPE.contains(call.name()) || !types(beside).isEmpty()) {
            return call;
        }
        Call result = call;
        for (Call other : beside) {
            if (other.name().equals("when")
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
        boolean byMap = when.rule() != null && !arguments.isEmpty();
        if (byMap ? !arguments.contains("*") : groups.size() == 1) {
            groups.add(List.of(untyped));
            if (byMap) {
                arguments.add("*");
            }
        }
        return new Call(when.name(), arguments, groups, when.text(), when.rule());
    }

    private static List<Call> types(List<Call> calls) {
        return calls.stream().filter(call -> TYPES.contains(call.name())).toList();
    }
}
