package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.type.Layout;
import java.math.BigDecimal;
import java.time.temporal.TemporalAmount;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that a rule lists as text, ready to be compared with data of any kind. */
final class Literals {
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?");

    private final List<String> written;
    private final Set<String> texts;
    private final Set<BigDecimal> values = new TreeSet<>();
    private final long[] wholes;
    private final Numbers numbers;
    private final boolean numericText;
    private final boolean listsNull;
    private final Set<Object> flags = new HashSet<>();
    private final @Nullable UnaryOperator<Object> toFlag;
    private final @Nullable UnaryOperator<@Nullable Object> meaning;
    private final Set<@Nullable Object> meanings = new HashSet<>();

    /** The data counts as what its converting type rule, if it has one, makes of it. */
    Literals(List<String> listed, Site site, @Nullable Site type, FieldType declared) {
        List<String> spelled = listed.stream()
                .map(text -> Objects.requireNonNullElse(Meanings.spelling(text, declared), text))
                .toList();
        this.written = declared.layout() instanceof Layout.Constants ? spelled : listed;
        this.texts = new HashSet<>(spelled);
        texts.addAll(listed);
        this.listsNull = listed.stream().anyMatch(Literals::namesNull);
        this.numbers = site.numbers();
        boolean flag = type != null && type.isBuiltIn("boolean");
        this.numericText = type != null && !flag;
        this.toFlag = flag ? TypeRules.conversionBy(type) : null;
        Stream<Object> listedFlags = toFlag == null
                ? Stream.<Object>of(true, false).filter(each -> texts.contains(each.toString()))
                : written.stream().map(toFlag).filter(Boolean.class::isInstance);
        listedFlags.forEach(flags::add);
        written.stream().map(site::numberOrNull).filter(Objects::nonNull).forEach(values::add);
        this.wholes = values.stream()
                .map(Numbers::narrowest)
                .filter(Numbers::isSmall)
                .mapToLong(Number::longValue)
                .toArray();
        this.meaning = Meanings.of(site, declared);
        if (meaning != null) {
            written.stream().map(meaning).filter(Objects::nonNull).forEach(meanings::add);
        }
    }

    static boolean namesNull(String text) {
        return text.equals("null") || text.equals("NULL");
    }

    /** The values as the rule has them, but an enum's constants as the data spells them. */
    List<String> written() {
        return written;
    }

    /** The values as a message gives them: a number or a flag bare, unless the field holds only text. */
    List<Object> shown(boolean onlyText) {
        return written.stream().map(text -> onlyText ? text : bare(text)).toList();
    }

    private static Object bare(String text) {
        if (text.equals("true") || text.equals("false")) {
            return Boolean.valueOf(text);
        }
        return PLAIN_NUMBER.matcher(text).matches() ? new BigDecimal(text) : text;
    }

    boolean contains(@Nullable Object value) {
        return isSpelled(value) || (meaning != null && meanings.contains(meaning.apply(value)));
    }

    private boolean isSpelled(@Nullable Object value) {
        if ((toFlag == null || value == null ? value : toFlag.apply(value)) instanceof Boolean flag) {
            return flags.contains(flag);
        }
        if (value instanceof String text && !numericText) {
            return texts.contains(text);
        }
        if (value instanceof Number number && Numbers.isSmall(number)) {
            return Arrays.binarySearch(wholes, number.longValue()) >= 0;
        }
        BigDecimal number = value instanceof Number || numericText ? numbers.read(value) : null;
        if (number != null) {
            return values.contains(number);
        }
        Kind kind = Kind.of(value);
        return (kind == Kind.TEXT || kind == Kind.DATE || value instanceof TemporalAmount)
                && texts.contains(Containers.name(value));
    }

    /** As a condition reads them: {@code null} also names a null or absent field. */
    boolean matchesField(@Nullable Object value) {
        if (!Values.exists(value)) {
            return listsNull;
        }
        return contains(value);
    }

    /** Every JSON value that is one of these. */
    List<Object> json() {
        List<Object> json = new ArrayList<>(new LinkedHashSet<>(written));
        values.forEach(value -> json.add(Numbers.narrowest(value)));
        Stream.of(true, false).filter(flags::contains).forEach(json::add);
        return json;
    }
}
