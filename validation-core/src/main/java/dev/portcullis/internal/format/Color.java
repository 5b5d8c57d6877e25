package dev.portcullis.internal.format;

import java.util.Locale;
import java.util.Set;

/** Colours as CSS writes them. A number out of its range is refused, where CSS would clamp it. */
public final class Color {
    private static final Ascii SPACE = Ascii.of(" \t");
    private static final Set<String> NAMES = Set.of("""
            aliceblue antiquewhite aqua aquamarine azure beige bisque black blanchedalmond blue blueviolet brown
            burlywood cadetblue chartreuse chocolate coral cornflowerblue cornsilk crimson cyan darkblue darkcyan
            darkgoldenrod darkgray darkgreen darkgrey darkkhaki darkmagenta darkolivegreen darkorange darkorchid darkred
            darksalmon darkseagreen darkslateblue darkslategray darkslategrey darkturquoise darkviolet deeppink
            deepskyblue dimgray dimgrey dodgerblue firebrick floralwhite forestgreen fuchsia gainsboro ghostwhite gold
            goldenrod gray green greenyellow grey honeydew hotpink indianred indigo ivory khaki lavender lavenderblush
            lawngreen lemonchiffon lightblue lightcoral lightcyan lightgoldenrodyellow lightgray lightgreen lightgrey
            lightpink lightsalmon lightseagreen lightskyblue lightslategray lightslategrey lightsteelblue lightyellow
            lime limegreen linen magenta maroon mediumaquamarine mediumblue mediumorchid mediumpurple mediumseagreen
            mediumslateblue mediumspringgreen mediumturquoise mediumvioletred midnightblue mintcream mistyrose moccasin
            navajowhite navy oldlace olive olivedrab orange orangered orchid palegoldenrod palegreen paleturquoise
            palevioletred papayawhip peachpuff peru pink plum powderblue purple rebeccapurple red rosybrown royalblue
            saddlebrown salmon sandybrown seagreen seashell sienna silver skyblue slateblue slategray slategrey snow
            springgreen steelblue tan teal thistle tomato transparent turquoise violet wheat white whitesmoke yellow
            yellowgreen
            """.strip().split("\\s+", -1));

    private Color() {}

    public static boolean isValid(String text) {
        return isHex(text) || isRgb(text) || isHsl(text) || isNamed(text);
    }

    /** {@code #} and 3, 4, 6 or 8 digits. */
    public static boolean isHex(String text) {
        return text.startsWith("#") && isHexDigits(text);
    }

    /** The same, with or without the {@code #}. */
    public static boolean isHexDigits(String text) {
        int from = text.startsWith("#") ? 1 : 0;
        int digits = text.length() - from;
        return (digits == 3 || digits == 4 || digits == 6 || digits == 8) && Ascii.HEX.spans(text, from, text.length());
    }

    public static boolean isNamed(String text) {
        return Ascii.LETTER.spans(text, 0, text.length()) && NAMES.contains(text.toLowerCase(Locale.ROOT));
    }

    public static boolean isRgb(String text) {
        return isFunction(text, "rgb");
    }

    public static boolean isHsl(String text) {
        return isFunction(text, "hsl");
    }

    /** Three channels and an optional alpha, between commas, or between spaces with a slash before the alpha. */
    private static boolean isFunction(String text, String name) {
        int at = text.startsWith("(", 3) ? 3 : 4;
        if (!text.startsWith("(", at) || !text.regionMatches(true, 0, name + "a", 0, at) || !Ascii.only(text, 0, at)) {
            return false;
        }
        boolean commas = text.indexOf(',') >= 0;
        boolean rgb = name.equals("rgb");
        at = SPACE.skip(text, at + 1, text.length());
        for (int channel = 0; channel < 4; channel++) {
            int end = channel == 3
                    ? amount(text, at, 1)
                    : rgb ? amount(text, at, 255) : channel == 0 ? hue(text, at) : percentage(text, at);
            if (end < 0) {
                return false;
            }
            at = SPACE.skip(text, end, text.length());
            if (channel >= 2 && text.startsWith(")", at)) {
                return at == text.length() - 1;
            }
            boolean marked = commas || channel == 2;
            if (marked ? !text.startsWith(commas ? "," : "/", at++) : at == end) {
                return false;
            }
            at = SPACE.skip(text, at, text.length());
        }
        return false;
    }

    private static int amount(String text, int from, int max) {
        int end = percentage(text, from);
        return end >= 0 ? end : number(text, from, max);
    }

    private static int percentage(String text, int from) {
        int end = number(text, from, 100);
        return text.startsWith("%", end) ? end + 1 : -1;
    }

    private static int hue(String text, int from) {
        int end = number(text, from, 360);
        return text.startsWith("deg", end) ? end + 3 : end;
    }

    /** The end of a decimal number from 0 to {@code max}, or -1. */
    private static int number(String text, int from, int max) {
        int point = Ascii.DIGIT.skip(text, from, Math.min(text.length(), from + 3));
        int whole = point == from ? 0 : Integer.parseInt(text, from, point, 10);
        int end = text.startsWith(".", point) ? Ascii.DIGIT.skip(text, point + 1, text.length()) : point;
        for (int i = point + 1; i < end && whole == max; i++) {
            whole += text.charAt(i) - '0';
        }
        return end == from || end == point + 1 || whole > max ? -1 : end;
    }
}
