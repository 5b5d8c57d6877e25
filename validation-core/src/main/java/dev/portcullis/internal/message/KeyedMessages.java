package dev.portcullis.internal.message;

import dev.portcullis.spi.Messages;
import java.util.Set;

/** An application's messages that want to hear of each {@code {key}} in a schema, in order to check it at start-up. */
public interface KeyedMessages extends Messages {

    /** Notes that a schema refers to a key, whose text may use these params as placeholders. */
    void expect(String key, Set<String> params);
}
