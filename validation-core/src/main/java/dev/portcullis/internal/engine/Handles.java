package dev.portcullis.internal.engine;

import static java.lang.invoke.MethodHandles.dropArguments;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins method handles of the type {@link #CHECK}. The JVM compiles such a tree as one method, in which every rule is
 * a constant.
 */
final class Handles {
    /** A value and where its failures go, to whether it passed. Handles that only judge ignore the second. */
    static final MethodType CHECK = methodType(boolean.class, Object.class, Findings.class);

    static final MethodHandle PASS = constant(true);
    static final MethodHandle FAIL = constant(false);
    static final MethodHandle GIVE_UP = bound(Handles.class, "giveUp");

    private static final MethodHandle BOTH = find(Handles.class, "both");

    /** Sends a value that the handles do not cover back to the evaluator. */
    static final class GaveUp extends RuntimeException {

        private static final long serialVersionUID = 1L;

        GaveUp() {
            super(null, null, false, false);
        }
    }

    private Handles() {}

    /** The only method with this name in a class of this package. */
    static MethodHandle find(Class<?> owner, String name) {
        Method method = Arrays.stream(owner.getDeclaredMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        try {
            return MethodHandles.lookup().unreflect(method);
        } catch (IllegalAccessException hidden) {
            throw new LinkageError(name, hidden);
        }
    }

    /** A check made of a method whose first arguments are constants, and that may leave out the last of a check's. */
    static MethodHandle bound(Class<?> owner, String name, @Nullable Object... constants) {
        MethodHandle handle = MethodHandles.insertArguments(find(owner, name), 0, constants);
        int taken = handle.type().parameterCount();
        return dropArguments(handle, taken, CHECK.parameterList().subList(taken, CHECK.parameterCount()));
    }

    static boolean call(MethodHandle check, @Nullable Object value, @Nullable Findings findings) {
        try {
            return (boolean) check.invokeExact(value, findings);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable fromGetter) {
            throw new UndeclaredThrowableException(fromGetter);
        }
    }

    static MethodHandle choose(MethodHandle test, MethodHandle then, MethodHandle otherwise) {
        if (test == PASS || test == FAIL) {
            return test == PASS ? then : otherwise;
        }
        return then == PASS && otherwise == FAIL ? test : guardWithTest(test, then, otherwise);
    }

    /** Passes if all do. With {@code thorough}, the checks after a failed one still run. */
    static MethodHandle all(List<MethodHandle> checks, boolean thorough) {
        List<MethodHandle> needed =
                checks.stream().filter(check -> check != PASS).toList();
        if (needed.size() < 2) {
            return needed.isEmpty() ? PASS : needed.get(0);
        }
        // Halves keep the tree shallow, and so within the depth that the JIT compiler inlines.
        MethodHandle first = all(needed.subList(0, needed.size() / 2), thorough);
        MethodHandle second = all(needed.subList(needed.size() / 2, needed.size()), thorough);
        return thorough
                ? MethodHandles.foldArguments(MethodHandles.collectArguments(BOTH, 1, second), first)
                : choose(first, second, FAIL);
    }

    /** Applies a check to what a reader makes of the value. */
    static MethodHandle reading(MethodHandle reader, MethodHandle check) {
        return check == PASS
                ? PASS
                : MethodHandles.filterArguments(
                        check, 0, reader.asType(methodType(check.type().parameterType(0), Object.class)));
    }

    private static MethodHandle constant(boolean verdict) {
        return dropArguments(MethodHandles.constant(boolean.class, verdict), 0, CHECK.parameterList());
    }

    static boolean both(boolean first, boolean second) {
        return first && second;
    }

    @SuppressWarnings("DoNotCallSuggester") // It is called through its handle.
    static boolean giveUp() {
        throw new GaveUp();
    }
}
