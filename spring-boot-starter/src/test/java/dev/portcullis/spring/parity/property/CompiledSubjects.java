package dev.portcullis.spring.parity.property;

import com.fasterxml.jackson.annotation.JsonView;
import dev.portcullis.Rules;
import dev.portcullis.spring.GeneratedClasses;
import dev.portcullis.spring.Validate;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.json.JsonMapper;

/** The subjects' controllers and types, compiled in one go and loaded. */
final class CompiledSubjects implements AutoCloseable {

    private final URLClassLoader loader;

    CompiledSubjects(List<Subject> subjects, Path directory) throws IOException {
        Map<String, String> sources = new LinkedHashMap<>();
        subjects.forEach(subject -> sources.put(subject.className(), JavaSource.HEADER + JavaSource.of(subject)));
        loader = GeneratedClasses.compile(
                sources,
                directory,
                Fixtures.class,
                Rules.class,
                Validate.class,
                JsonView.class,
                JsonParser.class,
                JsonMapper.class,
                RestController.class,
                ResolvableType.class);
    }

    ClassLoader loader() {
        return loader;
    }

    Class<?> controller(Subject subject) {
        return ClassUtils.resolveClassName(JavaSource.PACKAGE + "." + subject.className(), loader);
    }

    /** For a subject whose body is no list. */
    Class<?> bodyType(Subject subject) {
        return ClassUtils.resolveClassName(
                controller(subject).getName() + "$" + JavaSource.className(subject.root().type), loader);
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }
}
