package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Extractor;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The loops of the fast path. Each stops at the first failure unless it has findings to fill. */
final class Loops {
    private Loops() {}

    static boolean items(MethodHandle check, int from, int depth, Object list, @Nullable Findings findings) {
        List<?> items = Containers.items(list);
        boolean passed = true;
        for (int i = from; i < items.size(); i++) {
            if (!Handles.call(check, items.get(i), findings)) {
                if (findings == null) {
                    return false;
                }
                findings.fillIn(depth, i);
                passed = false;
            }
        }
        return passed;
    }

    static boolean members(MethodHandle check, int depth, Object map, @Nullable Findings findings) {
        boolean passed = true;
        for (Map.Entry<?, ?> member : Containers.members(map)) {
            if (!Handles.call(check, member.getValue(), findings)) {
                if (findings == null) {
                    return false;
                }
                findings.fillIn(depth, Containers.name(member.getKey()));
                passed = false;
            }
        }
        return passed;
    }

    /** It gives up on a long walk, in which only the evaluator can tell that the same objects keep coming back. */
    static boolean extracted(MethodHandle check, Extractor extractor, Object container, Findings tally) {
        for (Object value : extractor.values(container)) {
            if (++tally.valuesRead > Cascades.EXACT_VALUES) {
                throw new Handles.GaveUp();
            }
            if (!Handles.call(check, value, tally)) {
                return false;
            }
        }
        return true;
    }

    /** Whether each member that is not named passes a check. */
    static boolean unnamed(MethodHandle check, Set<String> named, Object map) {
        for (Map.Entry<?, ?> member : Containers.members(map)) {
            if (!named.contains(Containers.name(member.getKey()))
                    && Values.unwrap(member.getValue()) != Values.ABSENT
                    && !Handles.call(check, member.getValue(), null)) {
                return false;
            }
        }
        return true;
    }

    static boolean choice(ChoiceOp choice, List<MethodHandle> branches, @Nullable Object value) {
        int passed = 0;
        for (int tried = 0; choice.needsBranch(tried, passed, value); tried++) {
            passed += Handles.call(branches.get(tried), value, null) ? 1 : 0;
        }
        return choice.isMet(passed, value);
    }
}
