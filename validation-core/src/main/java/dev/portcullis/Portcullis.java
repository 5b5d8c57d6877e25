package dev.portcullis;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.compile.DoubtListener;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.HostResolver;
import dev.portcullis.spi.LookupValue;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Messages;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Step;
import dev.portcullis.spi.Transform;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A configured compiler of schemas. It is immutable and thread-safe, and shares no state with any other.
 *
 * <pre>{@code
 * Portcullis portcullis = Portcullis.builder().ruleset("sku", "string|size:8").build();
 * Validator order = portcullis.compile(Schema.rules("items.*.sku=required|sku"));
 * }</pre>
 *
 * <p>Portcullis implements this interface; applications should not.
 */
public interface Portcullis {
    /** Returns a builder that starts with the built-in rules and the default limits. */
    static Builder builder() {
        return new Builder();
    }

    /**
     * Parses and checks a schema, once. A {@linkplain Builder#onDoubtfulRule doubtful rule} is logged.
     *
     * @throws SchemaException if the schema is wrong
     */
    Validator compile(Schema schema);

    /**
     * Describes a schema that may use the configured rules and rulesets, as {@link Schema#toJsonSchema} does.
     *
     * @throws SchemaException if the schema is wrong
     */
    Map<String, Object> toJsonSchema(Schema schema);

    /**
     * Makes up a valid document for a schema that may use the configured rules, as {@link Schema#example} does. Each
     * attempt is validated, so custom rules and look-ups run.
     *
     * @throws SchemaException if the schema is wrong, or if no valid document is found
     */
    @Nullable
    Object example(Schema schema, long seed);

    /** Collects the configuration. A rule with the name of a built-in one takes its place. */
    final class Builder {
        private final Map<String, Rule> rules = new LinkedHashMap<>();
        private final Map<String, Object> rulesets = new LinkedHashMap<>();
        private final Set<String> disabled = new HashSet<>();
        private final Map<String, LookupValue> lookupValues = new LinkedHashMap<>();
        private @Nullable Lookups lookups;
        private HostResolver hostResolver = HostResolver.dns(Duration.ofSeconds(2));
        private Clock clock = Clock.system(ZoneId.systemDefault());
        private @Nullable Messages messages;
        private int maxDepth = Limits.DEFAULT.depth();
        private int maxDigits = Limits.DEFAULT.digits();
        private int maxErrors = Limits.DEFAULT.errors();
        private long maxPatternSteps = Limits.DEFAULT.patternSteps();

        private int maxHosts = Limits.DEFAULT.hosts();

        private boolean fastPath = true;
        private @Nullable Consumer<SchemaException> onDoubtfulRule;

        private Builder() {}

        /** Sets the clock behind {@code now} and {@code today}, whose zone also applies to dates without one. */
        public Builder clock(Clock value) {
            clock = requireNonNull(value);
            return this;
        }

        /** Adds a rule that takes arguments. */
        public Builder rule(String name, Rule rule) {
            rules.put(usable(name), requireNonNull(rule));
            return this;
        }

        /** Adds a rule without arguments that checks a value. */
        public Builder check(String name, Check check) {
            return step(name, check);
        }

        /** Adds a rule without arguments that changes a value before it is checked. */
        public Builder transform(String name, Transform transform) {
            return step(name, transform);
        }

        /** Adds a rule without arguments that fills a missing value. */
        public Builder defaultValue(String name, DefaultValue supplier) {
            return step(name, supplier);
        }

        private Builder step(String name, Step step) {
            requireNonNull(step);
            return rule(name, arguments -> {
                arguments.expect(0, 0);
                return step;
            });
        }

        /**
         * Gives a name to rules that are often used together. Rulesets may use each other.
         *
         * @param rules a rule string, a rule object, or a list of these
         */
        public Builder ruleset(String name, Object rules) {
            rulesets.put(usable(name), requireNonNull(rules));
            return this;
        }

        /** Makes rules unknown, for schemas that come from people who should not use them. */
        public Builder disable(String... names) {
            disabled.addAll(List.of(names));
            return this;
        }

        /** Sets the application's own messages and labels, which come before the built-in ones. */
        public Builder messages(Messages source) {
            messages = requireNonNull(source);
            return this;
        }

        /** Sets the stored data that {@code exists} and {@code unique} search. Without it, they are schema mistakes. */
        public Builder lookups(Lookups store) {
            lookups = requireNonNull(store);
            return this;
        }

        /** Supplies the value of {@code {name}} in {@code exists} and {@code unique}, before any parameter or field. */
        public Builder lookupValue(String name, LookupValue value) {
            lookupValues.put(usable(name), requireNonNull(value));
            return this;
        }

        /** Sets what answers {@code email:dns} and {@code active_url}; by default the system's name servers. */
        public Builder hostResolver(HostResolver resolver) {
            hostResolver = requireNonNull(resolver);
            return this;
        }

        /** Sets how many levels of nesting are followed; 256 by default. */
        public Builder maxDepth(int levels) {
            maxDepth = levels;
            return this;
        }

        /** Sets the most digits, and the largest exponent, that a number may have; 1,000 by default. */
        public Builder maxDigits(int digits) {
            maxDigits = digits;
            return this;
        }

        /** Sets after how many violations checking stops; 100 by default. */
        public Builder maxErrors(int errors) {
            maxErrors = errors;
            return this;
        }

        /** Sets the steps that all the pattern matches of one validation may take beyond their allowance per character; 1,000,000 by default. */
        public Builder maxPatternSteps(long steps) {
            maxPatternSteps = steps;
            return this;
        }

        /** Sets how many host names {@code email:dns} and {@code active_url} ask about in one validation; 200 by default. */
        public Builder maxHosts(int names) {
            maxHosts = names;
            return this;
        }

        /**
         * Sets whether a schema that has run often is turned into code of its own; on by default. The results are the
         * same either way, and where the JVM cannot define classes it is off by itself.
         */
        public Builder fastPath(boolean enabled) {
            fastPath = enabled;
            return this;
        }

        /**
         * Sets who hears of a rule that compiles but probably does not do what was meant, such as {@code in:'a','b'}.
         * By default each is logged as a warning. The listener is called by {@link Portcullis#compile}, and by
         * {@link #build} for rulesets, on the caller's thread. It may throw the exception to refuse the schema.
         */
        public Builder onDoubtfulRule(Consumer<SchemaException> listener) {
            onDoubtfulRule = requireNonNull(listener);
            return this;
        }

        /**
         * Returns the compiler.
         *
         * @throws SchemaException if a ruleset is wrong or contains itself
         * @throws IllegalArgumentException if a limit is below 1
         */
        public Portcullis build() {
            Limits limits = new Limits(maxDepth, maxDigits, maxErrors, maxPatternSteps, maxHosts);
            Catalogue catalogue = Catalogue.of(rules, disabled).yieldingTo(rulesets.keySet());
            return new SchemaCompiler(
                    new Settings(
                            catalogue,
                            Map.copyOf(rulesets),
                            clock,
                            limits,
                            lookups,
                            Map.copyOf(lookupValues),
                            hostResolver,
                            name -> null),
                    messages,
                    fastPath,
                    new DoubtListener(onDoubtfulRule));
        }

        private static String usable(String name) {
            if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_-]*")) {
                throw new SchemaException(name, "A rule string cannot use this name.", "Use letters, digits, _ and -.");
            }
            return name;
        }
    }
}
