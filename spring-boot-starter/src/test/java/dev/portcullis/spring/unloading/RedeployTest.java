package dev.portcullis.spring.unloading;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.internal.form.FormShape;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.CachedIntrospectionResults;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ReflectionUtils;

class RedeployTest {
    /** Generous, because the JIT compiler holds a loader while it compiles one of its methods. */
    private static final int MOST_COLLECTIONS = 200;

    /** As in a war, Spring, Jackson and the starter are all in the loader, and the thread that used them lives on. */
    @Test
    void closedApplicationIsUnloadedWithItsLibraries() throws Exception {
        WeakReference<ClassLoader> loader = deployUseAndClose();
        try (URLClassLoader next = war()) {
            next.loadClass(Successor.class.getName()).getConstructor().newInstance();
        }

        assertCollected(loader);
    }

    /** As under DevTools, only the application's classes are in the loader. */
    @Test
    void classOfAFormIsUnloadedWhileTheStarterStays() throws Exception {
        assertCollected(describeAForm());
    }

    private static WeakReference<ClassLoader> describeAForm() throws Exception {
        URL classes = Form.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader application = new URLClassLoader(new URL[] {classes}, RedeployTest.class.getClassLoader()) {
            @Override
            public Class<?> loadClass(String name) throws ClassNotFoundException {
                return name.equals(Form.class.getName()) ? findClass(name) : super.loadClass(name);
            }
        }) {
            Class<?> form = application.loadClass(Form.class.getName());

            assertThat(FormShape.has(TypeDescriptor.valueOf(form), "name")).isTrue();

            // What a context does with Spring's own caches when it closes.
            ReflectionUtils.clearCache();
            AnnotationUtils.clearCache();
            ResolvableType.clearCache();
            CachedIntrospectionResults.clearClassLoader(application);
            return new WeakReference<>(application);
        }
    }

    private static void assertCollected(WeakReference<ClassLoader> loader) throws InterruptedException {
        for (int i = 0; i < MOST_COLLECTIONS && !loader.refersTo(null); i++) {
            System.gc();
            Thread.sleep(i);
        }
        assertThat(loader.refersTo(null)).as("collected").isTrue();
    }

    private static URLClassLoader war() throws MalformedURLException {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            // Kotlin's reflection, which Spring uses if it is there, leaves soft references on the JDK's classes.
            if (!Path.of(entry).getFileName().toString().contains("kotlin")) {
                classPath.add(Path.of(entry).toUri().toURL());
            }
        }
        return new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static WeakReference<ClassLoader> deployUseAndClose() throws Exception {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader war = war()) {
            thread.setContextClassLoader(war);
            Object application =
                    war.loadClass(Application.class.getName()).getConstructor().newInstance();

            assertThat(((Supplier<?>) application).get())
                    .isEqualTo(List.of("200", "200", "400", "400", "SMALL", "Ada"));

            return new WeakReference<>(war);
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
