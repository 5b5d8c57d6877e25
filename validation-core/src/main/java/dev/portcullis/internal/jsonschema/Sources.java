package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.jackson.StandardMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;

/** Finds the documents that references name: from the resolver, the standard meta-schemas, the classpath or a file. */
final class Sources {
    private final Reading reading;

    Sources(Reading reading) {
        this.reading = reading;
    }

    /** The document, or null if there is none. */
    @Nullable
    Object find(Address address) {
        String uri = address.document();
        Object given = reading.resolver().apply(uri);
        if (given != null) {
            return given;
        }
        try (InputStream content = open(address)) {
            return content == null ? null : parse(content.readAllBytes(), address);
        } catch (IOException | InvalidPathException unreadable) {
            throw new SchemaException(uri, "The document cannot be read.", "Check its name and permissions.");
        }
    }

    /** JSON is tried first whatever the file is called, since it needs no further library. */
    private static Object parse(byte[] content, Address address) {
        try {
            return StandardMapper.parse(new ByteArrayInputStream(content));
        } catch (JacksonException wrong) {
            String name = address.path().toLowerCase(Locale.ROOT);
            if (name.endsWith(".yml") || name.endsWith(".yaml")) {
                requireSnakeYaml(address);
                return YamlDocument.parse(content, address.document());
            }
            // The parser's own message quotes the file, which need not be a schema at all.
            TokenStreamLocation at = wrong.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new SchemaException(
                    address.document(),
                    "The document is not valid JSON" + where + ".",
                    "Correct its syntax, and write each key once.");
        }
    }

    private static void requireSnakeYaml(Address address) {
        try {
            Class.forName("org.yaml.snakeyaml.Yaml", false, Sources.class.getClassLoader());
        } catch (ClassNotFoundException missing) {
            throw new SchemaException(
                    address.document(), "Reading YAML needs SnakeYAML.", "Add org.yaml:snakeyaml, or use JSON.");
        }
    }

    private @Nullable InputStream open(Address address) throws IOException {
        if (MetaSchemas.isStandard(address)) {
            return MetaSchemas.open(address);
        }
        if (!reading.resources() || !isLocal(address)) {
            return null;
        }
        String path = Address.decode(address.path());
        if ("classpath".equals(address.scheme())) {
            return onClasspath(path.replaceFirst("^/+", ""));
        }
        Path file = new java.io.File(path).toPath();
        return Files.isRegularFile(file) ? Files.newInputStream(file) : null;
    }

    /** A file with a host, or with two slashes at the start of its path, is on another machine. */
    private static boolean isLocal(Address address) {
        return ("classpath".equals(address.scheme()) || "file".equals(address.scheme()))
                && address.authority() == null
                && !Address.decode(address.path()).replace('\\', '/').startsWith("//");
    }

    private static @Nullable InputStream onClasspath(String name) {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return (context == null ? Sources.class.getClassLoader() : context).getResourceAsStream(name);
    }

    /** What to do about a document that was not found. */
    String remedy(Address address) {
        if (!reading.resources()) {
            return "Other documents cannot be read here: put the schema under $defs.";
        }
        return isLocal(address)
                ? "Add the resource, or correct the reference."
                : "Nothing is fetched over the network: save a copy and refer to it with classpath: or file:, or give"
                        + " it through JsonSchemaOptions.resolver.";
    }
}
