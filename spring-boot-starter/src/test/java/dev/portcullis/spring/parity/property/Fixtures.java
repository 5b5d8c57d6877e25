package dev.portcullis.spring.parity.property;

import java.util.concurrent.atomic.AtomicReference;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.jdk.StringDeserializer;

/** What the generated source refers to. */
public final class Fixtures {

    /** The argument of the handler that ran last. Requests are sent one at a time. */
    static final AtomicReference<Object> RECEIVED = new AtomicReference<>();

    private Fixtures() {}

    public static String receive(Object body) {
        RECEIVED.set(body);
        return "received";
    }

    public enum Colour {
        RED,
        GREEN,
        YELLOW,
        BLUE
    }

    /** The view of every handler that has one. */
    public interface Open {}

    public interface Staff {}

    /** Trims text, unless its key has "raw" in it. */
    public static class Trimmer extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            boolean spared = String.valueOf(parser.currentName()).contains("raw");
            String text = StringDeserializer.instance.deserialize(parser, context);
            return text == null || spared ? text : text.trim();
        }
    }

    /** Adds a plus to text if the object that it belongs to exists already. */
    public static class OwnerMarker extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            boolean owned = parser.currentValue() != null;
            String text = StringDeserializer.instance.deserialize(parser, context);
            return text != null && owned ? text + "+" : text;
        }
    }
}
