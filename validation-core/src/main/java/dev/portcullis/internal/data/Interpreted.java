package dev.portcullis.internal.data;

/**
 * A value of a request that its deserializer or converter reads differently than rules would, such as a date in the
 * application's own format. Rules judge what it means, and the deserializer still gets what was sent.
 *
 * @param text what rules on text see
 * @param meaning what the deserializer makes of it
 */
public record Interpreted(Object sent, String text, Object meaning) implements CharSequence {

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
