package dev.portcullis.internal.data;

import java.lang.ref.WeakReference;
import java.util.Collection;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a static object that remembers the classes it is used with, such as a mapper. Classes that last as long
 * as the library share one instance, and any other class has an instance that goes when its loader does.
 */
public final class ClassScoped<T> {
    private final Supplier<T> make;
    private final ClassValue<T> onClass = new ClassValue<>() {
        @Override
        protected T computeValue(Class<?> type) {
            return make.get();
        }
    };

    // Threads may race to set these: any of their instances will do.
    private volatile @Nullable T shared;
    private volatile WeakReference<T> unowned = new WeakReference<>(null);

    /** Each instance is made when it is first needed. */
    public ClassScoped(Supplier<T> make) {
        this.make = make;
    }

    /** The instance that may remember all of these classes. */
    public T get(Collection<Class<?>> classes) {
        Class<?> shortestLived = ClassScoped.class;
        for (Class<?> type : classes) {
            if (!Lifetimes.outlives(type, shortestLived)) {
                if (!Lifetimes.outlives(shortestLived, type)) {
                    return unowned();
                }
                shortestLived = type;
            }
        }
        return shortestLived == ClassScoped.class ? shared() : onClass.get(shortestLived);
    }

    private T shared() {
        T known = shared;
        if (known == null) {
            known = make.get();
            shared = known;
        }
        return known;
    }

    /** Of two unrelated loaders either may go first, so neither may hold the instance. */
    private T unowned() {
        T known = unowned.get();
        if (known == null) {
            known = make.get();
            unowned = new WeakReference<>(known);
        }
        return known;
    }
}
