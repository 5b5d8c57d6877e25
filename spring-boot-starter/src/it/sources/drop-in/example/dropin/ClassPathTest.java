package example.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.validation.spi.ValidationProvider;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

class ClassPathTest {
    @Test
    void eachBuildHasOneValidatorAndNotTheOther() {
        List<String> providers = ServiceLoader.load(ValidationProvider.class).stream()
                .map(provider -> provider.type().getSimpleName())
                .toList();

        assertThat(providers).isEqualTo(Build.PORTCULLIS ? List.of() : List.of("HibernateValidator"));
        assertThat(ClassUtils.isPresent("dev.portcullis.Portcullis", null)).isEqualTo(Build.PORTCULLIS);
    }
}
