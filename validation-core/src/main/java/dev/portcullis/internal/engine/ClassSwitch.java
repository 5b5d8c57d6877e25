package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Lifetimes;
import dev.portcullis.internal.data.Values;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MutableCallSite;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A check that has a version for each class of value, and makes each when the first such value arrives. */
final class ClassSwitch {
    /** Enough for every class that parsed JSON has. */
    private static final int MOST_VERSIONS = 14;

    private final MutableCallSite site = new MutableCallSite(Handles.CHECK);
    private final Function<@Nullable Object, MethodHandle> versionFor;
    private final ClassSwitch first;
    private final int earlier;

    /** The classes of the earlier versions that may be unloaded. */
    private final List<WeakReference<Class<?>>> unloadable;

    private boolean linked;

    private ClassSwitch(
            Function<@Nullable Object, MethodHandle> versionFor,
            @Nullable ClassSwitch previous,
            List<WeakReference<Class<?>>> unloadable) {
        this.versionFor = versionFor;
        this.first = previous == null ? this : previous.first;
        this.earlier = previous == null ? 0 : previous.earlier + 1;
        this.unloadable = unloadable;
    }

    /**
     * The function is given a sample, and may rely only on its class or on its being null or ABSENT. Its handle must not
     * refer to a class that is not {@linkplain Lifetimes#isLasting lasting}.
     */
    static MethodHandle of(Function<@Nullable Object, MethodHandle> versionFor) {
        return new ClassSwitch(versionFor, null, List.of()).invoker();
    }

    private MethodHandle invoker() {
        unlink();
        return site.dynamicInvoker();
    }

    private synchronized void unlink() {
        boolean fullForGood = earlier >= MOST_VERSIONS && unloadable.isEmpty();
        site.setTarget(fullForGood ? Handles.GIVE_UP : Handles.bound(ClassSwitch.class, "meet", this));
        linked = false;
    }

    boolean meet(@Nullable Object value, @Nullable Findings findings) {
        if (unloadable.stream().anyMatch(type -> type.refersTo(null))) {
            // Start over, or a few reloads would fill every place with a class that is gone.
            first.unlink();
            return first.meet(value, findings);
        }
        return Handles.call(earlier < MOST_VERSIONS ? link(value) : Handles.GIVE_UP, value, findings);
    }

    private synchronized MethodHandle link(@Nullable Object sample) {
        if (!linked) {
            List<WeakReference<Class<?>>> withThis = new ArrayList<>(unloadable);
            MethodHandle fits;
            if (sample == null || sample == Values.ABSENT) {
                fits = Handles.bound(ClassSwitch.class, "is", new Object[] {sample});
            } else if (Lifetimes.isLasting(sample.getClass())) {
                fits = Handles.bound(ClassSwitch.class, "isOf", sample.getClass());
            } else {
                WeakReference<Class<?>> type = new WeakReference<>(sample.getClass());
                withThis.add(type);
                fits = Handles.bound(ClassSwitch.class, "isOfUnloadable", type);
            }
            // A bare Object has the class of ABSENT, so it gets no version of its own.
            boolean bare = sample != null && sample != Values.ABSENT && sample.getClass() == Object.class;
            MethodHandle others = new ClassSwitch(versionFor, this, List.copyOf(withThis)).invoker();
            site.setTarget(Handles.choose(fits, bare ? Handles.GIVE_UP : versionFor.apply(sample), others));
            linked = true;
        }
        return site.getTarget();
    }

    static boolean is(@Nullable Object expected, @Nullable Object value) {
        return value == expected;
    }

    static boolean isOf(Class<?> expected, @Nullable Object value) {
        return value != null && value.getClass() == expected;
    }

    /** Unlike {@code get}, {@code refersTo} does not keep the class alive through a collection that is under way. */
    static boolean isOfUnloadable(WeakReference<Class<?>> expected, @Nullable Object value) {
        return value != null && expected.refersTo(value.getClass());
    }
}
