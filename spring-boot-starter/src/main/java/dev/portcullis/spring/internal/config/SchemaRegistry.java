package dev.portcullis.spring.internal.config;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.spring.NamedSchemas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/** The named schemas: those of the properties, and the beans, which are fetched only when they are asked for. */
public final class SchemaRegistry implements NamedSchemas {

    private final Map<String, SchemaSettings> settings;
    private final ApplicationContext context;
    private final StructuredSchemas structured;
    private final Map<String, Schema> built = new ConcurrentHashMap<>();

    public SchemaRegistry(SchemaProperties properties, ApplicationContext context) {
        this.settings = properties.schemas();
        this.context = context;
        this.structured = new StructuredSchemas(new SchemaFiles(context));
    }

    @Override
    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>(settings.keySet());
        names.addAll(List.of(context.getBeanNamesForType(Schema.class, true, false)));
        return Collections.unmodifiableSet(names);
    }

    @Override
    public Schema get(String name) {
        return get(name, List.of());
    }

    private Schema get(String name, List<String> extending) {
        SchemaSettings written = settings.get(name);
        boolean bean = context.containsBean(name) && context.isTypeMatch(name, Schema.class);
        if (written == null && bean) {
            return context.getBean(name, Schema.class);
        }
        if (written == null) {
            throw new SchemaException(
                    "",
                    "There is no schema \"" + name + "\".",
                    Spelling.didYouMean(name, names(), "Declare it under portcullis.schemas, or as a Schema bean."));
        }
        if (bean) {
            throw new SchemaException(
                    "portcullis.schemas." + name, "A Schema bean has this name as well.", "Rename one of the two.");
        }
        List<String> chain = new ArrayList<>(extending);
        chain.add(name);
        if (extending.contains(name)) {
            throw new SchemaException(
                    "",
                    "The schema \"" + name + "\" extends itself: " + String.join(" -> ", chain) + ".",
                    "Remove one of these links.");
        }
        Schema schema = built.get(name);
        if (schema == null) {
            schema = written.toSchema(parent -> get(parent, chain), structured);
            built.put(name, schema);
        }
        return schema;
    }

    /** Compiles something that uses these schemas, with the file and line in a mistake that has none yet. */
    public <T> T using(List<String> names, Supplier<T> compilation) {
        return Mistakes.within(
                mistake -> names.stream()
                        .map(context.getEnvironment()::resolvePlaceholders)
                        .flatMap(name -> Stream.ofNullable(settings.get(name)))
                        .map(schema -> schema.originOf(mistake))
                        .filter(origin -> !origin.isEmpty())
                        .findFirst()
                        .orElse(""),
                compilation);
    }
}
