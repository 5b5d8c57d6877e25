package dev.portcullis.spring;

import dev.portcullis.Portcullis;

/**
 * Adjusts the auto-configured {@link Portcullis}. Beans of this type run in order, after the properties and the
 * application's other beans have been applied.
 */
@FunctionalInterface
public interface PortcullisCustomizer {

    /** Changes the builder. */
    void customize(Portcullis.Builder builder);
}
