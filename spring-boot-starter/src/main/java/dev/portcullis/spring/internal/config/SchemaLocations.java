package dev.portcullis.spring.internal.config;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;

/** Learns which files the configured schemas need, those behind {@code $ref} included, by reading the schemas. */
public final class SchemaLocations {
    private static final Log LOG = LogFactory.getLog(SchemaLocations.class);

    private SchemaLocations() {}

    /** Needs no bean, so it works while an application is being built. */
    public static Set<String> onClassPath(ConfigurableEnvironment environment, ResourceLoader resources) {
        Set<String> paths = new TreeSet<>();
        StructuredSchemas structured = new StructuredSchemas(new SchemaFiles(new DefaultResourceLoader() {
            @Override
            public Resource getResource(String location) {
                Resource file = resources.getResource(location);
                if (file instanceof ClassPathResource packaged) {
                    paths.add(packaged.getPath());
                }
                return file;
            }
        }));
        Portcullis quiet =
                Portcullis.builder().onDoubtfulRule(leftToStartUp -> {}).build();
        new SchemaProperties(environment).schemas().forEach((name, settings) -> {
            try {
                quiet.compile(settings.toSchema(parent -> Schema.rules(), structured));
            } catch (SchemaException unfinished) {
                // Rule beans, rulesets and the database are missing here. The files are read before any of them is
                // needed.
                LOG.debug("The schema \"" + name + "\" is left to be checked at start-up.", unfinished);
            }
        });
        return paths;
    }
}
