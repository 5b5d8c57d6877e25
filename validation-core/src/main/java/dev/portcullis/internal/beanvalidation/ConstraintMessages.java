package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.message.Bundle;
import dev.portcullis.spi.Messages;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fills in a constraint's message: first the {@code {keys}} that the application has texts for, then attributes such as
 * {@code {max}}. It evaluates no expression, and what it puts in for an attribute or a value is never read again.
 */
final class ConstraintMessages {
    private static final List<String> BUNDLES = List.of("ValidationMessages", "ContributorValidationMessages");
    private static final String VALUE = "validatedValue";

    /** An escaped character, or a name in braces with any dollar sign before it. */
    private static final Pattern TERM = Pattern.compile("\\\\(.)|(\\$?)\\{([^{}\\\\]*+)}", Pattern.DOTALL);

    /** The keys for which a provider would have a text. */
    private static final Pattern STANDARD_KEY =
            Pattern.compile("(?:jakarta\\.validation|org\\.hibernate\\.validator)\\.constraints\\.\\w+\\.message");

    private static final ClassValue<String> USUAL = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> constraint) {
            return "{" + constraint.getName() + ".message}";
        }
    };

    private final @Nullable Messages source;
    private final ClassLoader loader;

    /** The bundles that exist, since asking for one that doesn't throws each time. */
    private final List<String> bundles;

    ConstraintMessages(@Nullable Messages source, ClassLoader loader) {
        this.source = source;
        this.loader = loader;
        this.bundles = BUNDLES.stream().filter(this::exists).toList();
    }

    private boolean exists(String bundle) {
        return Stream.concat(
                        Stream.of(Locale.getDefault()),
                        Bundle.languages().stream().map(Locale::forLanguageTag))
                .anyMatch(locale -> bundle(bundle, locale) != null);
    }

    private @Nullable ResourceBundle bundle(String name, Locale locale) {
        try {
            return ResourceBundle.getBundle(name, locale, loader);
        } catch (MissingResourceException none) {
            return null;
        }
    }

    /** Throws if a message has an expression other than {@code ${validatedValue}}, which would be shown as it is. */
    void requireNoExpression(DeclaredConstraint constraint) {
        Matcher term = TERM.matcher(withTexts(constraint.getMessageTemplate(), Locale.getDefault(), Set.of()));
        while (term.find()) {
            if ("$".equals(term.group(2))
                    && !term.group(3).equals(VALUE)
                    && !constraint.getAttributes().containsKey(term.group(3))) {
                throw new SchemaException(
                        "",
                        "The message of " + constraint + " has the expression " + term.group()
                                + ", and Portcullis evaluates none.",
                        "Use attributes such as {max}, or ${validatedValue} alone.");
            }
        }
    }

    /**
     * The finished message, or null if it is the constraint's usual one.
     *
     * @param usual gives Portcullis's own words for the violation
     */
    @Nullable
    String of(FailureReport report, @Nullable Object value, Locale locale, Supplier<String> usual) {
        String written = report.template();
        if (isUsual(written, report.constraint()) && text(written.substring(1, written.length() - 1), locale) == null) {
            return null;
        }
        String template = withTexts(written, locale, Set.of());
        if (template.indexOf('{') < 0 && template.indexOf('\\') < 0) {
            return template;
        }

        return TERM.matcher(template).replaceAll(term -> Matcher.quoteReplacement(fill(term, report, value, usual)));
    }

    /** Whether a report gets its usual message in every language, since the application has no texts at all. */
    boolean isAlwaysUsual(FailureReport report) {
        return source == null && bundles.isEmpty() && isUsual(report.template(), report.constraint());
    }

    /** Whether a template only asks for a constraint's usual message. */
    static boolean isUsual(String template, ConstraintDescriptor<?> constraint) {
        return template.equals(USUAL.get(constraint.getAnnotation().annotationType()));
    }

    private static String fill(MatchResult term, FailureReport report, @Nullable Object value, Supplier<String> usual) {
        String escaped = term.group(1);
        if (escaped != null) {
            return "\\{}$".contains(escaped) ? escaped : term.group();
        }
        String name = term.group(3);
        Object attribute = report.constraint().getAttributes().get(name);
        if (attribute != null) {
            // The array around it has any kind of array spelt out.
            String listed = Arrays.deepToString(new Object[] {attribute});
            return term.group(2) + listed.substring(1, listed.length() - 1);
        }
        if (name.equals(VALUE) && !term.group(2).isEmpty() && report.declared()) {
            return Path.shorten(Objects.toString(value, ""));
        }
        return STANDARD_KEY.matcher(name).matches() ? term.group(2) + usual.get() : term.group();
    }

    /** {@code open} are the keys whose texts are being filled in, which a text must not lead back to. */
    private String withTexts(String template, Locale locale, Set<String> open) {
        if (template.indexOf('{') < 0 || (source == null && bundles.isEmpty())) {
            return template;
        }
        return TERM.matcher(template).replaceAll(term -> {
            String key = term.group(3);
            String text = key == null || open.contains(key) ? null : text(key, locale);
            if (key == null || text == null) {
                return Matcher.quoteReplacement(term.group());
            }
            Set<String> inner = new HashSet<>(open);
            inner.add(key);
            return Matcher.quoteReplacement(term.group(2) + withTexts(text, locale, inner));
        });
    }

    private @Nullable String text(String key, Locale locale) {
        String text = source == null ? null : source.find(key, locale);
        for (int i = 0; text == null && i < bundles.size(); i++) {
            ResourceBundle bundle = bundle(bundles.get(i), locale);
            text = bundle != null && bundle.containsKey(key) ? bundle.getString(key) : null;
        }
        return text;
    }
}
