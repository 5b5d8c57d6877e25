package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.Valid;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.hibernate.validator.constraints.Length;
import org.springframework.util.ClassUtils;

/** Compiles all subjects in one run of the compiler, and loads their classes. */
final class CompiledSubjects implements AutoCloseable {
    private final URLClassLoader loader;

    CompiledSubjects(List<Subject> subjects, Path directory) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StringWriter output = new StringWriter();
        List<String> options =
                List.of("-d", directory.toString(), "-cp", classPath(), "-parameters", "-proc:none", "-nowarn");
        List<JavaFileObject> sources =
                subjects.stream().map(CompiledSubjects::source).toList();
        if (!compiler.getTask(output, null, null, options, null, sources).call()) {
            throw new IllegalStateException("The generated source does not compile:\n" + output);
        }
        loader = new URLClassLoader(
                new URL[] {directory.toUri().toURL()}, getClass().getClassLoader());
    }

    List<Call> calls(Subject subject) {
        return subject.calls().apply(name -> ClassUtils.resolveClassName(subject.name() + "$" + name, loader));
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }

    /** Only what the sources use, since the compiler would open every jar of the tests. */
    private static String classPath() {
        return Stream.of(Sound.class, Valid.class, Length.class)
                .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                .map(location -> Path.of(URI.create(location.toString())).toString())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static JavaFileObject source(Subject subject) {
        return new SimpleJavaFileObject(
                URI.create("string:///" + subject.name() + ".java"), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return subject.source();
            }
        };
    }
}
