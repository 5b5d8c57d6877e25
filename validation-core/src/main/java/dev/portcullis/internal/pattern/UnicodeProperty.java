package dev.portcullis.internal.pattern;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Java's names for the Unicode properties and POSIX classes of other dialects. */
final class UnicodeProperty {
    private static final Map<String, String> CATEGORIES = pairs("""
            Letter L  Cased_Letter LC  L& LC  Uppercase_Letter Lu  Lowercase_Letter Ll  Titlecase_Letter Lt
            Modifier_Letter Lm  Other_Letter Lo  Mark M  Combining_Mark M  Nonspacing_Mark Mn  Spacing_Mark Mc
            Enclosing_Mark Me  Number N  Decimal_Number Nd  digit Nd  Letter_Number Nl  Other_Number No
            Punctuation P  punct P  Connector_Punctuation Pc  Dash_Punctuation Pd  Open_Punctuation Ps
            Close_Punctuation Pe  Initial_Punctuation Pi  Final_Punctuation Pf  Other_Punctuation Po  Symbol S
            Math_Symbol Sm  Currency_Symbol Sc  Modifier_Symbol Sk  Other_Symbol So  Separator Z
            Space_Separator Zs  Line_Separator Zl  Paragraph_Separator Zp  Other C  Control Cc  cntrl Cc
            Format Cf  Surrogate Cs  Private_Use Co  Unassigned Cn  Any all  ASCII ASCII
            ASCII_Hex_Digit XDigit  AHex XDigit
            """);
    private static final Map<String, String> POSIX = pairs("""
            alpha a-zA-Z  digit 0-9  alnum a-zA-Z0-9  upper A-Z  lower a-z  space \\s  blank \\x20\\t
            punct \\p{Punct}  cntrl \\x00-\\x1F\\x7F  graph !-~  print \\x20-~  xdigit 0-9a-fA-F  word \\w
            ascii \\x00-\\x7F
            """);
    private static final Map<String, String> WIDE_POSIX = pairs("""
            alpha \\p{L}  digit \\p{Nd}  alnum \\p{L}\\p{N}  upper \\p{Lu}  lower \\p{Ll}  space \\s\\p{Z}
            blank \\h  word \\p{L}\\p{N}_  cntrl \\p{Cc}  punct \\p{P}\\p{Punct}
            graph \\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}  print \\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}
            """);

    private UnicodeProperty() {}

    static String javaName(String name) {
        int equals = name.indexOf('=');
        String value = name.substring(equals + 1);
        if (name.startsWith("Script") || name.startsWith("sc=") || name.startsWith("scx=")) {
            return "sc=" + value;
        }
        return CATEGORIES.getOrDefault(value, value.length() <= 2 && !value.equals("Yi") ? value : "Is" + value);
    }

    /** The members of a class such as {@code [:alpha:]}, or null if there is no such class. */
    static @Nullable String posixMembers(String name, boolean unicode) {
        return unicode && WIDE_POSIX.containsKey(name) ? WIDE_POSIX.get(name) : POSIX.get(name);
    }

    private static Map<String, String> pairs(String table) {
        String[] words = table.strip().split("\\s+", -1);
        Map<String, String> pairs = new HashMap<>();
        for (int i = 0; i < words.length; i += 2) {
            pairs.put(words[i], words[i + 1]);
        }
        return Map.copyOf(pairs);
    }
}
