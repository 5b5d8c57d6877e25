package dev.portcullis.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Fingerprint;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.NamedValue;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.spi.LookupValue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where a look-up gets the value of a condition, or the id of the row that it ignores. */
sealed interface LookupSource {

    /** The value for the field that is being checked. */
    Reading read(Scope scope, Limits limits);

    /** Null unless it is a {@code {name}} that the schema or the method must declare. */
    default @Nullable NamedValue named() {
        return null;
    }

    /**
     * A value as a store takes it.
     *
     * @param scalar null if the value is missing, or is not usable
     * @param usable false for a list, a map or huge text. Such a value would go with every query, and no key column has one.
     * @param fingerprint equal for equal scalars
     */
    record Reading(@Nullable Object scalar, boolean usable, String fingerprint) {
        static final int LONGEST = 4000;

        static Reading of(@Nullable Object value, Limits limits) {
            boolean missing = value == null || value == Values.ABSENT;
            Object scalar = missing ? null : LookupSearch.scalar(value, limits);
            scalar = scalar instanceof String text && text.length() > LONGEST ? null : scalar;
            return new Reading(scalar, missing || scalar != null, Fingerprint.of(scalar, limits));
        }
    }

    /** Written in the rule. */
    record Constant(Reading value) implements LookupSource {
        @Override
        public Reading read(Scope scope, Limits limits) {
            return value;
        }
    }

    /**
     * A field or parameter.
     *
     * @param named null for a path that is not written as a {@code {name}}
     * @param nullIfAbsent false if the method may get some other value in place of one that is not sent
     * @param constant one of its values if it is declared as an enum, or else null
     */
    record OfField(
            FieldRef field,
            UnaryOperator<Object> conversion,
            @Nullable NamedValue named,
            boolean nullIfAbsent,
            @Nullable String constant)
            implements LookupSource {

        @Override
        public Reading read(Scope scope, Limits limits) {
            return scope.digest(this, field, Reading.class, value -> {
                boolean missing = value == null || value == Values.ABSENT;
                return Reading.of(missing ? null : conversion.apply(requireNonNull(value)), limits);
            });
        }
    }

    /** A part of an argument that the framework supplies, such as the signed-in user's tenant. */
    record OfFramework(OfField argument, NamedValue named, AtomicBoolean warned) implements LookupSource {
        private static final System.Logger LOG = System.getLogger("dev.portcullis.Lookups");

        /** It is missing for an anonymous caller, or since a name is misspelled. Neither means "the rows with null". */
        @Override
        public Reading read(Scope scope, Limits limits) {
            Reading reading = argument.read(scope, limits);
            if (reading.scalar() != null || !named.narrows()) {
                return reading;
            }
            if (!warned.getAndSet(true)) {
                SchemaException problem = named.mistake()
                        .apply(
                                "has no usable value for {" + named.name() + "}, and so fails",
                                "This is logged only once.");
                LOG.log(System.Logger.Level.WARNING, Spelling.visible(String.valueOf(problem.getMessage())));
            }
            return new Reading(null, false, reading.fingerprint());
        }
    }

    /** Supplied by the application. */
    record Supplied(String name, LookupValue supplier) implements LookupSource {
        @Override
        public Reading read(Scope scope, Limits limits) {
            return scope.once(supplier, Reading.class, () -> ask(limits));
        }

        /** A tenant that is lost on the way to this thread must not look like a tenant without rows. */
        private Reading ask(Limits limits) {
            Object value = Values.unwrap(supplier.get());
            Reading reading = Reading.of(value, limits);
            if (reading.scalar() == null && !(value instanceof CharSequence)) {
                throw new IllegalStateException("The LookupValue \"" + name + "\" gave "
                        + (reading.usable()
                                ? "no value"
                                : "a " + requireNonNull(value).getClass().getName())
                        + ", where a look-up needs text, a number, a boolean or a date.");
            }
            return reading;
        }
    }

    /** A name that means nothing here. A schema is also built on trial, where that is no mistake yet. */
    record Unknown(NamedValue named) implements LookupSource {
        @Override
        public Reading read(Scope scope, Limits limits) {
            if (named.narrows()) {
                throw named.undeclared();
            }
            return Reading.of(null, limits);
        }
    }
}
