package dev.portcullis.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * A value of a request that its deserializer or converter reads differently than rules would, such as a date in the
 * application's own format. Rules judge what it means, and the deserializer still gets what was sent.
 *
 * @param text what rules on text see
 * @param meaning what the deserializer makes of it
 */
public record Interpreted(Object sent, String text, Object meaning) implements CharSequence {

    /** A value as a type rule must see it: a date that was sent as a number or a list is no text. */
    public static @Nullable Object asSent(@Nullable Object value) {
        return value instanceof Interpreted read && (read.sent instanceof Number || Containers.isContainer(read.sent))
                ? read.sent
                : value;
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public char charAt(int index) {
        return text.charAt(index);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
