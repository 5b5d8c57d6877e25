package dev.portcullis.unloading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.unloading.app.Successor;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;

/** Loads the classes of some packages anew, as a container does for an application, and leaves the rest to its parent. */
final class Deployment extends URLClassLoader {
    private static final String APPLICATION = "dev.portcullis.unloading.app.";

    /** Generous, because the JIT compiler holds a loader while it compiles one of its methods. */
    private static final int MOST_COLLECTIONS = 200;

    private final boolean withLibrary;

    /** What a test does with a deployment. It must keep nothing of it. */
    interface Use {
        void accept(Deployment deployment) throws Exception;
    }

    private Deployment(boolean withLibrary) {
        super(new URL[] {origin(Portcullis.class), origin(Deployment.class)}, Deployment.class.getClassLoader());
        this.withLibrary = withLibrary;
    }

    static Deployment ofApplication() {
        return new Deployment(false);
    }

    static Deployment withLibrary() {
        return new Deployment(true);
    }

    private static URL origin(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean library = name.startsWith("dev.portcullis.") && !name.startsWith("dev.portcullis.unloading.");
        if (!name.startsWith(APPLICATION) && !(withLibrary && library)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? findClass(name) : loaded;
    }

    /** An object of this deployment's copy of a class. */
    Object create(Class<?> type) throws ReflectiveOperationException {
        return loadClass(type.getName()).getConstructor().newInstance();
    }

    static void assertLibraryUnloads(Use use) throws Exception {
        assertCollected(used(true, use));
    }

    static void assertApplicationUnloads(Use use) throws Exception {
        assertCollected(used(false, use));
    }

    /** Soft references survive these collections, so they count as leaks too. */
    static void assertCollected(WeakReference<?> reference) throws InterruptedException {
        for (int i = 0; i < MOST_COLLECTIONS && !reference.refersTo(null); i++) {
            System.gc();
            Thread.sleep(i);
        }
        assertThat(reference.refersTo(null)).as("collected").isTrue();
    }

    private static WeakReference<ClassLoader> used(boolean withLibrary, Use use) throws Exception {
        try (Deployment deployment = new Deployment(withLibrary);
                Deployment next = ofApplication()) {
            use.accept(deployment);
            next.create(Successor.class);
            return new WeakReference<>(deployment);
        }
    }
}
