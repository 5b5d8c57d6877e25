package example;

import org.junit.jupiter.api.Test;

/** An application on Boot 4 that has Jackson 2 and excludes Jackson 3. */
class WithoutJackson3Test {
    private static final String PROBLEM = "Portcullis needs Jackson 3, which is not on the class path.";
    private static final String ACTION = "Add spring-boot-starter-jackson";

    @Test
    void stopsAWebApplication() throws Exception {
        Launch.of(Application.Users.class).stopped(PROBLEM, ACTION).withoutAStackTrace();
    }

    @Test
    void stopsAnApplicationWithNoServer() throws Exception {
        Launch.of(Application.Greeter.class, "--spring.main.web-application-type=none")
                .stopped(PROBLEM, ACTION)
                .withoutAStackTrace();
    }

    @Test
    void startsIfPortcullisIsExcludedToo() throws Exception {
        Launch.of(
                        Application.Greeter.class,
                        "--spring.autoconfigure.exclude=dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration")
                .started()
                .printed("Answer: 4");
    }
}
