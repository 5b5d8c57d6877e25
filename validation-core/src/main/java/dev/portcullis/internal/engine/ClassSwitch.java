package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Values;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MutableCallSite;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A check that has a version for each class of value, and makes each when the first such value arrives. */
final class ClassSwitch {
    /** Enough for every class that parsed JSON has. */
    private static final int MOST_VERSIONS = 14;

    private final MutableCallSite site = new MutableCallSite(Handles.CHECK);
    private final Function<@Nullable Object, MethodHandle> versionFor;
    private final int earlier;
    private boolean linked;

    private ClassSwitch(Function<@Nullable Object, MethodHandle> versionFor, int earlier) {
        this.versionFor = versionFor;
        this.earlier = earlier;
    }

    /** The function is given a sample, and may rely only on its class or on its being null or ABSENT. */
    static MethodHandle of(Function<@Nullable Object, MethodHandle> versionFor) {
        return new ClassSwitch(versionFor, 0).invoker();
    }

    private MethodHandle invoker() {
        site.setTarget(earlier < MOST_VERSIONS ? Handles.bound(ClassSwitch.class, "meet", this) : Handles.GIVE_UP);
        return site.dynamicInvoker();
    }

    boolean meet(@Nullable Object value, @Nullable Findings findings) {
        return Handles.call(link(value), value, findings);
    }

    private synchronized MethodHandle link(@Nullable Object sample) {
        if (!linked) {
            MethodHandle fits = sample == null || sample == Values.ABSENT
                    ? Handles.bound(ClassSwitch.class, "is", new Object[] {sample})
                    : Handles.bound(ClassSwitch.class, "isOf", sample.getClass());
            // A bare Object has the class of ABSENT, so it gets no version of its own.
            boolean bare = sample != null && sample != Values.ABSENT && sample.getClass() == Object.class;
            MethodHandle others = new ClassSwitch(versionFor, earlier + 1).invoker();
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
}
