package dev.portcullis.internal.format;

/** A number as cards and labels print it, in groups. */
final class PrintedForm {
    private PrintedForm() {}

    /**
     * The text without its separators. It is empty if a separator stands at an end or beside another, or if more than
     * {@code longest} characters are left.
     */
    static String compact(String text, String separators, int longest) {
        StringBuilder compact = new StringBuilder();
        boolean inGroup = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean separator = separators.indexOf(c) >= 0;
            if (separator ? !inGroup : compact.length() == longest) {
                return "";
            }
            inGroup = !separator;
            if (inGroup) {
                compact.append(c);
            }
        }
        return inGroup ? compact.toString() : "";
    }
}
