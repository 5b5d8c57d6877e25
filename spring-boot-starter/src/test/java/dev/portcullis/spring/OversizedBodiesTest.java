package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.unit.DataSize;

class OversizedBodiesTest {

    static class Empty {}

    @ParameterizedTest
    @CsvSource({
        "portcullis.fast-path=true, 40MB",
        "portcullis.limits.body=50MB, 200MB",
        "portcullis.limits.body=1KB, 2MB",
        "portcullis.limits.body=1GB, 2147483647B",
        "server.tomcat.maxSwallowSize=1KB, 1KB"
    })
    void tomcatDiscardsFourTimesTheLimitUnlessToldOtherwise(String setting, String discarded) {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Empty.class)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .properties(setting)
                .run()) {
            assertThat(Binder.get(context.getEnvironment())
                            .bind("server.tomcat.max-swallow-size", DataSize.class)
                            .get())
                    .isEqualTo(DataSize.parse(discarded));
        }
    }
}
