package dev.portcullis.internal.type;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.net.JarURLConnection;
import java.net.URL;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.ObjectMapper;

/**
 * Tells a framework's own classes from an application's, by the module that their jar says it is. A package name can't
 * tell, since an application may live in any package.
 */
public final class Frameworks {
    private static final String JACKSON = "tools.jackson.";

    /** How the names of the frameworks' modules begin. */
    private static final List<String> MODULES = List.of(
            "spring.",
            "reactor.",
            "org.reactivestreams.",
            "jakarta.",
            "org.apache.tomcat.",
            "kotlin.",
            "kotlinx.",
            JACKSON);

    /** The usual handles are also known by name, as a native image or a shaded jar has no modules to go by. */
    private static final Set<String> HANDLES = Set.of(
            "jakarta.persistence.EntityManager",
            "jakarta.servlet.http.HttpServletRequest",
            "jakarta.servlet.http.HttpServletResponse",
            "jakarta.servlet.http.HttpSession",
            "kotlin.coroutines.Continuation",
            "org.reactivestreams.Publisher",
            "org.springframework.data.domain.Page",
            "org.springframework.data.domain.Pageable",
            "org.springframework.data.domain.Slice",
            "org.springframework.data.domain.Sort",
            "org.springframework.http.HttpHeaders",
            "org.springframework.security.core.Authentication",
            "org.springframework.ui.Model",
            "org.springframework.validation.BindingResult",
            "org.springframework.validation.Errors",
            "org.springframework.web.context.request.WebRequest",
            "org.springframework.web.server.ServerWebExchange",
            "reactor.core.publisher.Flux",
            "reactor.core.publisher.Mono");

    private static final Map<String, String> MODULES_BY_LOCATION = new ConcurrentHashMap<>();

    private Frameworks() {}

    /** Whether a class is a framework's. Its objects are passed around as services and handles, and are no data. */
    public static boolean owns(Class<?> type) {
        boolean shipped = MODULES.stream().anyMatch((moduleOf(type) + ".")::startsWith);
        return HANDLES.contains(type.getName()) || (shipped && !isBundledWithJackson(type));
    }

    /** Whether a class is part of Jackson or of one of its own modules. */
    public static boolean isJacksons(Class<?> type) {
        // Where Jackson itself was repackaged, the package is all that is left to go by.
        boolean repackaged = !moduleOf(JsonParser.class).equals(JACKSON + "core") || isBundledWithJackson(type);
        return (repackaged ? type.getName() : moduleOf(type)).startsWith(JACKSON);
    }

    /** A shaded jar may have kept the module descriptor of any one of its parts, which says nothing of the rest. */
    private static boolean isBundledWithJackson(Class<?> type) {
        String jackson = locationOf(JsonParser.class);
        return jackson.equals(locationOf(ObjectMapper.class)) && jackson.equals(locationOf(type));
    }

    private static String locationOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null || source.getLocation() == null
                ? ""
                : source.getLocation().toString();
    }

    /** Empty for a class that is in no jar, or whose jar names no module. */
    private static String moduleOf(Class<?> type) {
        String location = locationOf(type);
        String known = location.isEmpty() ? "" : MODULES_BY_LOCATION.get(location);
        if (known != null) {
            return known;
        }
        // A generated class, such as a proxy, has no file to lead to its jar.
        URL file = type.getResource("/" + type.getName().replace('.', '/') + ".class");
        return file == null ? "" : MODULES_BY_LOCATION.computeIfAbsent(location, same -> moduleAround(file));
    }

    private static String moduleAround(URL file) {
        try {
            if (!(file.openConnection() instanceof JarURLConnection connection)) {
                return "";
            }
            JarFile jar = connection.getJarFile();
            try {
                return moduleIn(jar);
            } finally {
                if (!connection.getUseCaches()) {
                    jar.close();
                }
            }
        } catch (IOException | InvalidModuleDescriptorException unreadable) {
            // The class then counts as the application's, and is checked.
            return "";
        }
    }

    private static String moduleIn(JarFile jar) throws IOException {
        for (String name : List.of("module-info.class", "META-INF/versions/9/module-info.class")) {
            JarEntry entry = jar.getJarEntry(name);
            if (entry != null) {
                try (InputStream descriptor = jar.getInputStream(entry)) {
                    return ModuleDescriptor.read(descriptor).name();
                }
            }
        }
        Manifest manifest = jar.getManifest();
        String name = manifest == null ? null : manifest.getMainAttributes().getValue("Automatic-Module-Name");
        return name == null ? "" : name;
    }
}
