package example.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.spi.ValidationProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

class ClassPathTest {
    @Test
    void eachBuildHasOneValidatorAndNotTheOther() {
        List<String> providers = new ArrayList<>();
        for (ValidationProvider<?> provider : ServiceLoader.load(ValidationProvider.class)) {
            providers.add(provider.getClass().getSimpleName());
        }

        assertThat(providers).isEqualTo(Build.PORTCULLIS ? List.of() : List.of("HibernateValidator"));
        assertThat(ClassUtils.isPresent("dev.portcullis.Portcullis", null)).isEqualTo(Build.PORTCULLIS);
    }
}
