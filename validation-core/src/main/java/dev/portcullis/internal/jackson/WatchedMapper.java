package dev.portcullis.internal.jackson;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.type.DataConverter;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.module.SimpleModule;

/**
 * A copy of one of the application's mappers that binds exactly as the original does, and can be watched doing so. The
 * original is left as it is.
 */
public final class WatchedMapper {
    /** The formats whose tokens say as much as JSON's. In XML, a list and a number are known only by their type. */
    private static final Set<String> FORMATS = Set.of("JSON", "YAML", "CBOR", "Smile");

    private record Described(DeclaredType type, @Nullable Class<?> view, boolean keepsHidden) {}

    private final ObjectMapper mapper;
    private final Map<Described, TypedPosition> described = new ConcurrentHashMap<>();

    WatchedMapper(ObjectMapper original) {
        MapperBuilder<?, ?> builder = WideJsonFactory.rebuild(original);
        List<JacksonModule> modules = new ArrayList<>();
        builder.withModules(modules::add);
        // The module that is added first modifies a bean last, and so wraps what the others have made of it.
        builder.removeAllModules()
                .addModule(new SimpleModule(WatchedMapper.class.getName()).setDeserializerModifier(new WatchModifier()))
                .addModules(modules)
                .deserializationContexts(new WatchedContext.Factory(original.tokenStreamFactory()));
        this.mapper = builder.build();
    }

    /** Whether bodies in a mapper's format can be checked. */
    public static boolean supports(ObjectMapper mapper) {
        return FORMATS.contains(mapper.tokenStreamFactory().getFormatName());
    }

    /** The mapper for the application's converter to read with. */
    public ObjectMapper mapper() {
        return mapper;
    }

    /** Reads data that no property of a body's type has bound, such as a part of a {@code Map}. */
    public DataConverter converter() {
        return (data, type) -> DataBinder.convert(data, type, mapper);
    }

    public boolean isBinary() {
        return mapper.tokenStreamFactory().canHandleBinaryNatively();
    }

    /**
     * A type as the mapper reads it, or a {@link SchemaException} if it cannot.
     *
     * @param keepsHidden whether a rule may still name a property that is outside the view
     */
    public TypedPosition describe(DeclaredType type, @Nullable Class<?> view, boolean keepsHidden) {
        Described key = new Described(type, view, keepsHidden);
        TypedPosition position = described.get(key);
        if (position == null) {
            // No lock is held, since making a deserializer may create beans that are validated themselves.
            try {
                position = new MapperLayouts(mapper, view, keepsHidden).position(type);
            } catch (InvalidDefinitionException wrong) {
                throw new SchemaException(
                        type.toString(),
                        "Jackson cannot read this type: " + wrong.getOriginalMessage(),
                        "Correct its mapping.");
            }
            described.put(key, position);
        }
        return position;
    }

    /** Prepares to have a converter read a body of this many bytes with {@link #mapper}. */
    public ConverterCall call(DeclaredType type, ConverterCall.Framing framing, int bytes) {
        if (mapper.tokenStreamFactory() instanceof WideJsonFactory factory) {
            factory.expect(bytes);
        }
        return new ConverterCall(type, framing, isBinary());
    }
}
