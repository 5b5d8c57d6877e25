package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.core.OverridingClassLoader;

/** Libraries have beans whose signatures name classes of optional dependencies. */
public class MissingClassesTest {

    public static class Missing {}

    public static class Base {
        public void configure(String name) {}
    }

    public static class Library extends Base implements Consumer<String> {
        public void configure(Optional<Missing> settings) {}

        @Override
        @Validate("name=required")
        public void accept(String name) {}
    }

    @Test
    @SuppressWarnings("unchecked")
    void aTypeArgumentThatIsNotOnTheClassPathStopsNothing() throws ClassNotFoundException {
        ClassLoader loader = new OverridingClassLoader(getClass().getClassLoader()) {
            @Override
            protected boolean isEligibleForOverriding(String name) {
                return name.startsWith(MissingClassesTest.class.getName());
            }

            @Override
            protected Class<?> loadClassForOverriding(String name) throws ClassNotFoundException {
                if (name.equals(Missing.class.getName())) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClassForOverriding(name);
            }
        };

        Contexts.PLAIN
                .withBean("library", loader.loadClass(Library.class.getName()))
                .run(context -> {
                    Consumer<String> library = context.getBean("library", Consumer.class);
                    assertThat(Contexts.violationsOf(() -> library.accept(null)))
                            .containsExactly("name: required");
                });
    }
}
