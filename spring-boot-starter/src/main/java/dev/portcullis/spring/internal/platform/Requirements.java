package dev.portcullis.spring.internal.platform;

import dev.portcullis.SchemaException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.util.ClassUtils;

/**
 * Stops start-up with a problem and an action where a class would otherwise be missing. Nothing works without Jackson
 * 3. Some things do work on Boot 3, such as the rules of a service, so it is refused only where Boot 4 is needed.
 */
public final class Requirements {

    public static final String UPGRADE_BOOT = "Upgrade the application to Spring Boot 4.";

    private Requirements() {}

    public static void requireJackson3(@Nullable ClassLoader loader) {
        if (ClassUtils.isPresent("tools.jackson.databind.ObjectMapper", loader)) {
            return;
        }
        String problem = "Portcullis needs Jackson 3, which is not on the class path.";
        String action = "Add spring-boot-starter-jackson, and remove any exclusion of tools.jackson.core."
                + " Jackson 2 can stay beside it.";
        throw isBeforeBoot4()
                ? new SchemaException("", problem + " " + oldBoot(), UPGRADE_BOOT + " " + action)
                : new SchemaException("", problem, action);
    }

    /** Call this before naming one of Spring's converters or codecs for Jackson 3, which Boot 3 lacks. */
    public static void requireBoot4ForBodies() {
        if (isBeforeBoot4()) {
            throw new SchemaException(
                    "",
                    oldBoot() + " That version can't read a validated request's body with Jackson 3.",
                    UPGRADE_BOOT);
        }
    }

    public static boolean isBeforeBoot4() {
        return SpringBootVersion.getVersion().startsWith("3.")
                || SpringBootVersion.getVersion().startsWith("2.");
    }

    /** The sentence that names the application's version. */
    public static String oldBoot() {
        return "Portcullis needs Spring Boot 4, and this application runs on " + SpringBootVersion.getVersion() + ".";
    }
}
