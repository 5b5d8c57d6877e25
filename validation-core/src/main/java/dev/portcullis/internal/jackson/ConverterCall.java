package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.TypeComplaints;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.MismatchedInputException;

/**
 * One run of the application's converter with a {@link WatchedMapper}. The converter sets up its reader as it always
 * does. When that reader comes to the body's value, a handler takes over and decides how it is read.
 */
public final class ConverterCall {
    /** A converter has no way to pass anything on to its mapper, so the call goes with the thread. */
    private static final ThreadLocal<@Nullable ConverterCall> CURRENT = new ThreadLocal<>();

    /** What a body holds at its top level. */
    public enum Framing {
        ONE_VALUE,
        /** Any number of values, as in NDJSON, which make up one list. */
        VALUES,
        /** The same, where an array stands for its items. */
        VALUES_OR_ARRAYS
    }

    /** How the call went. */
    public sealed interface Result {}

    /** The body has no value, or is null. */
    public record Empty(boolean isNull) implements Result {}

    /**
     * The handler has read the value.
     *
     * @param returned what the converter then returned; null if the handler gave it no object
     */
    public record Handled(@Nullable Object returned) implements Result {}

    /** The converter made an object without the watched mapper. */
    public record Unwatched(@Nullable Object returned) implements Result {}

    /** Keeps a converter from going on with an object that does not exist. */
    @SuppressWarnings("serial") // It never leaves this class.
    private static final class NoObject extends RuntimeException {
        NoObject() {
            super(null, null, false, false);
        }
    }

    private final DeclaredType type;
    private final Framing framing;
    private final boolean binary;
    private Function<RootValue, @Nullable Object> handler = root -> null;
    private boolean opened;
    private boolean handling;

    /** The result, if it is settled whatever the converter goes on to do. */
    private @Nullable Result settled;

    private @Nullable RuntimeException failure;
    private boolean handled;

    ConverterCall(DeclaredType type, Framing framing, boolean binary) {
        this.type = type;
        this.framing = framing;
        this.binary = binary;
    }

    static @Nullable ConverterCall current() {
        return CURRENT.get();
    }

    /**
     * Runs the converter. The handler returns the object, or null if there is none.
     *
     * @throws UnreadableValue if the body is malformed or past a limit
     * @throws Exception what the converter or the application's code throws that is not about the body's content
     */
    public Result run(Callable<@Nullable Object> converter, Function<RootValue, @Nullable Object> reader)
            throws Exception {
        ConverterCall outer = CURRENT.get();
        handler = reader;
        CURRENT.set(this);
        Object returned = null;
        try {
            returned = converter.call();
        } catch (Exception thrown) {
            if (failure instanceof InvalidDefinitionException) {
                throw thrown;
            }
            if (failure == null && settled == null) {
                throw explained(thrown);
            }
        } finally {
            CURRENT.set(outer);
        }
        if (failure != null) {
            throw failure;
        }
        return settled != null ? settled : handled ? new Handled(returned) : new Unwatched(returned);
    }

    /** A mapper's own exception may quote the body. */
    private static Exception explained(Exception thrown) {
        JacksonException wrong = refusalIn(thrown);
        if (wrong == null) {
            return thrown;
        }
        return wrong instanceof DatabindException
                ? UnreadableValue.body(TypeComplaints.REFUSED)
                : Malformed.because(wrong);
    }

    /** Whether a converter has thrown because its mapper refuses the body. */
    public static boolean isRefusal(Exception thrown) {
        return refusalIn(thrown) != null;
    }

    private static @Nullable JacksonException refusalIn(Exception thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof JacksonException wrong && !(cause instanceof InvalidDefinitionException)) {
                return wrong;
            }
        }
        return null;
    }

    /** Jackson calls no deserializer for a body that is empty or starts with null, so those are seen to here. */
    void opened(WatchedContext context, JsonParser parser) {
        if (opened) {
            return;
        }
        opened = true;
        guarded(() -> {
            JsonToken first = parser.hasCurrentToken() ? parser.currentToken() : next(parser);
            if (first == JsonToken.VALUE_NULL && framing != Framing.ONE_VALUE) {
                settled = new Handled(readItems(context, parser));
            } else if (first == null || first == JsonToken.VALUE_NULL) {
                requireEnd(parser);
                settled = new Empty(first != null);
            }
            return null;
        });
    }

    boolean isWaitingFor(JavaType root) {
        Class<?> wanted = (framing == Framing.ONE_VALUE ? type : type.item()).raw();
        return !handling && root.isTypeOrSubTypeOf(wanted);
    }

    /** Reads the root value in place of its deserializer. */
    Object read(
            WatchedContext context,
            JsonParser parser,
            JavaType root,
            ValueDeserializer<Object> deserializer,
            @Nullable Object existing) {
        handled = true;
        Object value = guarded(() -> framing == Framing.ONE_VALUE
                ? readValue(context, parser, root, deserializer, existing)
                : readItems(context, parser));
        if (value == null) {
            throw noObject();
        }
        return value;
    }

    private NoObject noObject() {
        settled = new Handled(null);
        return new NoObject();
    }

    private @Nullable Object handle(RootValue root) {
        Object value = handler.apply(root);
        if (root.abandoned) {
            throw noObject();
        }
        return value;
    }

    private @Nullable Object guarded(Supplier<@Nullable Object> reading) {
        handling = true;
        try {
            return reading.get();
        } catch (RuntimeException thrown) {
            failure = thrown instanceof NoObject ? null : thrown;
            throw thrown;
        } finally {
            handling = false;
        }
    }

    private @Nullable Object readItems(WatchedContext context, JsonParser parser) {
        JavaType list = JavaTypes.resolved(type, context.getTypeFactory());
        JsonParser items = new SequenceParser(parser, framing == Framing.VALUES_OR_ARRAYS);
        return handle(new RootValue(context, items, list, context.findRootValueDeserializer(list), null, null, binary));
    }

    private @Nullable Object readValue(
            WatchedContext context,
            JsonParser parser,
            JavaType root,
            ValueDeserializer<Object> deserializer,
            @Nullable Object existing) {
        String name = context.getConfig().useRootWrapping()
                ? context.findRootName(root).getSimpleName()
                : null;
        Function<JsonParser, @Nullable Object> reading =
                at -> handle(new RootValue(context, at, root, deserializer, existing, name, binary));
        Object value = name == null ? reading.apply(parser) : readNamed(context, parser, root, name, reading);
        requireEnd(parser);
        return value;
    }

    private @Nullable Object readNamed(
            WatchedContext context,
            JsonParser parser,
            JavaType root,
            String name,
            Function<JsonParser, @Nullable Object> reading) {
        try {
            return context.readInsideRootName(parser, root, new ValueDeserializer<>() {
                @Override
                public @Nullable Object deserialize(JsonParser inside, DeserializationContext same) {
                    return reading.apply(inside);
                }
            });
        } catch (MismatchedInputException otherName) {
            throw UnreadableValue.body(TypeComplaints.MAP.as("keys").with("values", List.of(name)));
        } catch (StreamReadException wrong) {
            throw Malformed.because(wrong);
        }
    }

    /** Content after the value is refused whatever the mapper says, since no rule would see it. */
    private static void requireEnd(JsonParser parser) {
        if (next(parser) != null) {
            throw Malformed.at(parser.currentTokenLocation());
        }
    }

    private static @Nullable JsonToken next(JsonParser parser) {
        try {
            return parser.nextToken();
        } catch (RuntimeException wrong) {
            throw Malformed.because(wrong);
        }
    }
}
