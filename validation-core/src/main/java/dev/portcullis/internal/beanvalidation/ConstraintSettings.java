package dev.portcullis.internal.beanvalidation;

import dev.portcullis.spi.Messages;
import jakarta.validation.ValidationException;
import java.lang.reflect.Constructor;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the application gives to its constraints.
 *
 * @param validators makes a ConstraintValidator of a class
 * @param messages the texts for {@code {keys}}, which come before those in {@code ValidationMessages}
 * @param locale the language of a message that is asked for without one
 * @param provider gives the Bean Validation provider for what Portcullis can't run; null if there is none
 * @param providerOnly whether the provider has constraints that no annotation shows, so that it must run them all
 */
public record ConstraintSettings(
        Function<Class<?>, Object> validators,
        @Nullable Messages messages,
        Supplier<Locale> locale,
        ClassLoader loader,
        @Nullable Supplier<jakarta.validation.Validator> provider,
        boolean providerOnly) {

    /** For a program without a container or a provider. */
    static ConstraintSettings plain() {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), ConstraintSettings.class.getClassLoader());
        return new ConstraintSettings(ConstraintSettings::construct, null, Locale::getDefault, loader, null, false);
    }

    private static Object construct(Class<?> validator) {
        try {
            Constructor<?> constructor = validator.getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor.newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new ValidationException(validator.getName() + " can't be made.", failure);
        }
    }
}
