package dev.portcullis.spring.internal.config;

import dev.portcullis.SchemaException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;

/** Reads the JSON and YAML files that schemas name, each once, from the class path or this machine's files. */
final class SchemaFiles {

    /** A # that follows no file's extension is part of a name. */
    private static final Pattern FRAGMENT = Pattern.compile("(.*?\\.\\w+)#(.*)");

    private final ResourceLoader resources;
    private final Map<String, Setting> read = new ConcurrentHashMap<>();

    SchemaFiles(ResourceLoader resources) {
        this.resources = resources;
    }

    /** The address of a location as people type it; without a scheme it is on the class path. */
    static URI address(Setting location) {
        return address(location, ((Setting.Scalar) location).text().strip(), null);
    }

    /** The same for a location that may go on to a place inside the file, as in {@code api.yml#/definitions/Pet}. */
    static URI addressWithFragment(Setting location) {
        Matcher parts = FRAGMENT.matcher(((Setting.Scalar) location).text().strip());
        if (!parts.matches()) {
            return address(location);
        }
        URI place = address(location, parts.group(1), parts.group(2));
        // URI escapes every percent sign, but a pointer that was copied from a $ref has its escapes already.
        String fragment = place.getRawFragment().replaceAll("%25(?=\\p{XDigit}{2})", "%");
        return URI.create(address(location, parts.group(1), null) + "#" + fragment);
    }

    private static URI address(Setting location, String text, @Nullable String fragment) {
        int colon = text.indexOf(':');
        try {
            URI address =
                    new URI(colon < 0 ? "classpath" : text.substring(0, colon), text.substring(colon + 1), fragment);
            if (isLocal(address)) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw notLocal(location, text);
        }
        throw notLocal(location, text);
    }

    private static SchemaException notLocal(Setting location, String text) {
        return new SchemaException(
                location.origin(),
                "\"" + text + "\" is no location on the class path or in this machine's files.",
                "Write classpath:schemas/order.yml or file:order.json, or put the schema itself here as a map.");
    }

    private static boolean isLocal(URI address) {
        String path = address.getSchemeSpecificPart().replace('\\', '/').replaceFirst("^///", "/");
        return ("classpath".equals(address.getScheme()) || "file".equals(address.getScheme()))
                && !path.startsWith("//");
    }

    /** The file that a setting names. */
    Setting require(Setting location) {
        return require(location, address(location));
    }

    /** The whole file at an address that a setting gives. */
    Setting require(Setting location, URI place) {
        String address = place.toString().replaceFirst("#.*", "");
        Setting content = find(address);
        if (content == null) {
            throw new SchemaException(
                    location.origin(), "There is no file " + address + ".", "Add it, or correct its location.");
        }
        return content;
    }

    /** The content at an absolute URI, or null if there is no such file or the URI leads elsewhere. */
    @Nullable
    Setting find(String uri) {
        URI address;
        try {
            address = new URI(uri);
        } catch (URISyntaxException e) {
            return null;
        }
        if (!isLocal(address)) {
            return null;
        }
        Resource file = resources.getResource(address.getScheme() + ":" + address.getSchemeSpecificPart());
        return file.isReadable() ? read.computeIfAbsent(uri, unused -> parse(file)) : null;
    }

    private Setting parse(Resource file) {
        if (!SettingLayers.isYaml(file)) {
            return JsonSettings.parse(TextFile.read(file, StandardCharsets.UTF_8), line -> Setting.origin(file, line));
        }
        if (!ClassUtils.isPresent("org.yaml.snakeyaml.Yaml", getClass().getClassLoader())) {
            throw new SchemaException(
                    file.getDescription(), "Reading YAML needs SnakeYAML.", "Add org.yaml:snakeyaml, or use JSON.");
        }
        return new YamlSettings(file).only();
    }
}
