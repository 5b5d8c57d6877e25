package dev.portcullis.spring.internal.message;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.message.KeyedMessages;
import dev.portcullis.internal.message.Placeholders;
import dev.portcullis.internal.message.Template;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.HierarchicalMessageSource;
import org.springframework.context.MessageSource;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.context.support.AbstractResourceBasedMessageSource;
import org.springframework.context.support.DelegatingMessageSource;
import org.springframework.context.support.ReloadableResourceBundleMessageSource;
import org.springframework.context.support.ResourceBundleMessageSource;
import org.springframework.util.function.SingletonSupplier;

/** The application's MessageSource: the files of Spring's own kinds are read directly, and any other kind is asked. */
public final class ApplicationMessages implements KeyedMessages {

    private final SingletonSupplier<Sources> sources;

    /** The keys that schemas refer to, with the params of each use. Nothing is added once start-up has checked them. */
    private final Map<String, Set<String>> expected = new ConcurrentHashMap<>();

    private volatile boolean started;

    private record Sources(MessageFiles files, @Nullable MessageSource asked) {}

    /** Reads nothing yet, since a MessageSource may itself depend on validated beans. */
    public ApplicationMessages(ApplicationContext context) {
        sources = SingletonSupplier.of(() -> sourcesOf(context));
    }

    private static Sources sourcesOf(ApplicationContext context) {
        String name = AbstractApplicationContext.MESSAGE_SOURCE_BEAN_NAME;
        MessageSource source = context.containsBean(name) ? context.getBean(name, MessageSource.class) : null;
        List<String> locations = new ArrayList<>();
        while (source != null && isTransparent(source)) {
            if (source instanceof AbstractResourceBasedMessageSource bundles) {
                for (String base : bundles.getBasenameSet()) {
                    boolean onClassPath = source instanceof ResourceBundleMessageSource;
                    locations.add(onClassPath ? "classpath*:" + base.replace('.', '/') : base);
                }
            }
            source = ((HierarchicalMessageSource) source).getParentMessageSource();
        }
        if (locations.isEmpty()) {
            return new Sources(new MessageFiles(context, StandardCharsets.UTF_8), source);
        }
        Binder properties = Binder.get(context.getEnvironment());
        MessageFiles files = new MessageFiles(
                context,
                properties.bind("spring.messages.encoding", Charset.class).orElseGet(() -> StandardCharsets.UTF_8));
        locations.forEach(files::addBundle);
        properties
                .bind("spring.messages.common-messages", Bindable.listOf(String.class))
                .ifBound(common -> common.forEach(files::addCommon));
        return new Sources(files, source);
    }

    /** A subclass may find its texts anywhere. */
    private static boolean isTransparent(MessageSource source) {
        Class<?> type = source.getClass();
        return type == ResourceBundleMessageSource.class
                || type == ReloadableResourceBundleMessageSource.class
                || type == DelegatingMessageSource.class;
    }

    @Override
    public @Nullable String find(String key, Locale locale) {
        Sources found = sources.obtain();
        String text = found.files().find(key, locale);
        MessageSource asked = found.asked();
        if (text != null || asked == null) {
            return text;
        }
        text = ask(asked, key, locale);
        return text != null || Languages.isBuiltIn(locale) ? text : ask(asked, key, Locale.ENGLISH);
    }

    /** Without arguments a source leaves apostrophes and braces alone. It may be set to answer with the key. */
    private static @Nullable String ask(MessageSource source, String key, Locale locale) {
        String text = source.getMessage(key, null, null, locale);
        return key.equals(text) ? null : text;
    }

    /** The most specific locale for which a file has texts that serve this one, or null. */
    @Nullable
    Locale nearest(Locale locale) {
        return sources.obtain().files().nearest(locale);
    }

    /**
     * Refuses a file's message whose placeholder is neither a built-in one nor a param of its rule.
     *
     * @param paramsOfCode gives null where the params can't be known, as for a code that the application raises itself
     */
    public void verify(Function<String, @Nullable Set<String>> paramsOfCode) {
        sources.obtain().files().forEach((key, message) -> {
            String location = message.file().getDescription() + ", " + key;
            if (key.startsWith("portcullis.problem.")) {
                verifySummary(location, key, message.text());
            } else if (key.startsWith("portcullis.message.")) {
                Set<String> params = paramsOfCode.apply(key.substring(key.lastIndexOf('.') + 1));
                if (params != null) {
                    Placeholders.verify(location, message.text(), params);
                }
            }
        });
    }

    @Override
    public void expect(String key, Set<String> params) {
        if (!started) {
            expected.computeIfAbsent(key, unused -> ConcurrentHashMap.newKeySet())
                    .addAll(params);
        }
    }

    /** Reports each {@code {key}} that the files lack, or whose text has an unknown placeholder. */
    public void verifyExpected(Consumer<SchemaException> doubts) {
        started = true;
        Sources found = sources.obtain();
        new TreeMap<>(expected).forEach((key, params) -> {
            // A single word in braces may be meant as text, and a source that is asked may get the key later.
            if (key.contains(".") && found.asked() == null && found.files().find(key, Locale.ENGLISH) == null) {
                doubts.accept(new SchemaException(
                        "",
                        "The MessageSource has no key \"" + key + "\", so {" + key + "} is shown as it is.",
                        "Add the key to messages.properties."));
            }
            for (MessageFiles.Text message : found.files().use(key)) {
                try {
                    Placeholders.verify(message.file().getDescription() + ", " + key, message.text(), params);
                } catch (SchemaException unknownPlaceholder) {
                    doubts.accept(unknownPlaceholder);
                }
            }
        });
    }

    /** The title and the detail are about no field, so they have none of a message's placeholders. */
    private static void verifySummary(String location, String key, String text) {
        for (String name : Template.of(text).placeholders()) {
            if (!name.equals("count") || !key.equals("portcullis.problem.detail")) {
                throw new SchemaException(
                        location,
                        "The message \"" + text + "\" has the unknown placeholder :" + name + ".",
                        "The title has no placeholder, and the detail has only :count.");
            }
        }
    }
}
