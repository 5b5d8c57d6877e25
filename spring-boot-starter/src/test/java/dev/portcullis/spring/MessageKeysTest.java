package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.PLAIN;
import static dev.portcullis.spring.Contexts.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Rules;
import dev.portcullis.ViolationException;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.MessageSource;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.context.support.StaticMessageSource;

/** What start-up says of a {@code {key}}, and sources other than files. {@code MessageCases} has the responses. */
class MessageKeysTest {
    private static final ApplicationContextRunner STRICT =
            PLAIN.withPropertyValues("portcullis.doubtful-rules=fail").withBean(Names.class);

    static class Names {
        public void set(
                @Rules("min:2|msg:{name.shrot}") String first,
                @Rules("min:2|msg:{name.broken}") String second,
                @Rules("min:2|msg:{word}") String third) {}
    }

    @Test
    void aMissingKeyAndAnUnknownPlaceholderAreDoubtful() {
        ResourceBundleMessageSource files = new ResourceBundleMessageSource();
        files.setBasename("http/messages");

        assertThat(mistakeOf(STRICT.withBean("messageSource", MessageSource.class, () -> files))
                        .getMessage())
                .contains("2 rules are doubtful", "has no key \"name.shrot\"", "unknown placeholder :mni");
    }

    @Test
    void anyOtherSourceIsAsked() {
        StaticMessageSource source = new StaticMessageSource();
        source.addMessage("word", Locale.GERMAN, "Mindestens :min.");

        STRICT.withBean("messageSource", MessageSource.class, () -> source).run(context -> {
            ViolationException refusal = catchThrowableOfType(
                    ViolationException.class, () -> context.getBean(Names.class).set("a", "ab", "a"));

            assertThat(refusal.violations())
                    .extracting(violation -> violation.message(Locale.GERMAN))
                    .containsExactly("{name.shrot}", "Mindestens 2.");
        });
    }
}
