package dev.portcullis.spring.internal.problem;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Keeps the application's mapper from changing the shape of a {@link Problem}. Some settings, such as root wrapping,
 * are out of a serializer's reach, so each web stack has that one class written by a copy of the mapper without them.
 */
public final class ProblemFormat {

    private volatile boolean mapperChangesShape;

    /** The mapper for a {@link Problem}, given the one with which the application writes its responses. */
    public JsonMapper adapt(JsonMapper application) {
        JsonMapper adapted = copy(application);
        if (!writeTheSame(application, adapted)) {
            mapperChangesShape = true;
        }
        return adapted;
    }

    /**
     * The body to send for what the customizers returned. A subclass stays as it is, with its own annotations and for
     * the advice that looks for it, unless the application's mapper would change its shape.
     */
    ProblemDetail body(ProblemDetail problem) {
        boolean subclass = problem.getClass() != ProblemDetail.class;
        return problem instanceof Problem || (subclass && !mapperChangesShape) ? problem : new Problem(problem);
    }

    private static JsonMapper copy(JsonMapper application) {
        try {
            return application
                    .rebuild()
                    .disable(SerializationFeature.WRAP_ROOT_VALUE)
                    .disable(JsonWriteFeature.WRITE_NUMBERS_AS_STRINGS)
                    .addModule(new LastModule())
                    .build();
        } catch (RuntimeException uncopyable) {
            // Such as a test's mock. The serializer alone undoes most settings, so this need not stop start-up.
            return application;
        }
    }

    /** Tries both mappers on a sample. The order of the members doesn't count. */
    private static boolean writeTheSame(JsonMapper application, JsonMapper adapted) {
        ProblemDetail sample = ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, "detail");
        sample.setType(URI.create("/type"));
        sample.setInstance(URI.create("/instance"));
        sample.setProperty(Problem.ERRORS, List.of(Map.of("field", "", "params", Map.of("max", 1L))));
        try {
            JsonMapper reader = JsonMapper.shared();
            return reader.readTree(application.writeValueAsString(sample))
                    .equals(reader.readTree(adapted.writeValueAsString(new Problem(sample))));
        } catch (RuntimeException unwritable) {
            // The application's own serializer may need a request, or write something other than JSON.
            return false;
        }
    }

    /** Overrides what the application's modules set up. */
    private static final class LastModule extends SimpleModule {

        private static final long serialVersionUID = 1L;

        LastModule() {
            super(LastModule.class.getName());
            // For a mapper that ignores annotations, such as the one that names this serializer.
            addSerializer(Problem.class, new ProblemSerializer());
        }

        @Override
        public void setupModule(SetupContext context) {
            super.setupModule(context);
            if (context.getOwner() instanceof MapperBuilder<?, ?> builder) {
                builder.deactivateDefaultTyping();
            }
        }
    }
}
