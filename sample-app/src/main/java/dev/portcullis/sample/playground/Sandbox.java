package dev.portcullis.sample.playground;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.spi.HostResolver;
import dev.portcullis.spi.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Compiles and runs schemas with a compiler of its own, which knows nothing of the shop's rules or database. */
final class Sandbox {
    private static final Rule NO_CLASSES = arguments -> {
        throw arguments.mistake("names a class, and the playground loads none", "List the values with in:a,b,c.");
    };

    private static final HostResolver NO_DNS = new HostResolver() {
        @Override
        public boolean hasAddress(String host) {
            throw new SchemaException(
                    "", "The playground asks no name server.", "Use url for active_url, and email for email:dns.");
        }

        @Override
        public boolean acceptsMail(String domain) {
            return hasAddress(domain);
        }
    };

    private static final int MOST_DOUBTS = 5;

    /** The compiler reports on its caller's thread. A visitor's doubts go to that visitor, and not to the log. */
    private static final ThreadLocal<List<String>> DOUBTS = ThreadLocal.withInitial(ArrayList::new);

    private final Portcullis portcullis;

    /** The builder has no look-ups, so {@code exists} and {@code unique} are mistakes. */
    Sandbox(Portcullis.Builder builder) {
        portcullis = builder.rule("enum", NO_CLASSES)
                .rule("instance_of", NO_CLASSES)
                .hostResolver(NO_DNS)
                .maxPatternSteps(10_000)
                .fastPath(false)
                .onDoubtfulRule(doubt -> DOUBTS.get().add(String.valueOf(doubt.getMessage())))
                .build();
    }

    Verdict run(Trial trial, Locale locale) {
        try {
            Object document = SchemaText.parse(trial.language(), trial.schema());
            Object data = Document.read("data", trial.data());
            Workload.check(document, data);
            Schema schema = SchemaText.schema(trial.language(), document);
            if (trial.unknownFields() != null) {
                schema = schema.unknownFields(trial.unknownFields());
            }
            if (trial.partial()) {
                schema = schema.partial();
            }
            Validator validator = portcullis.compile(schema);
            Result result = validator.validate(data);
            return new Verdict(
                    Verdict.Entry.of(result.violations(), locale),
                    result.truncated(),
                    DOUBTS.get().stream().limit(MOST_DOUBTS).toList(),
                    Printout.of(result.data()),
                    Printout.of(portcullis.toJsonSchema(schema)));
        } catch (SchemaException wrong) {
            throw new Mistake("schema", wrong.location(), wrong.problem(), wrong.remedy());
        } finally {
            DOUBTS.remove();
        }
    }
}
