package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import java.math.BigDecimal;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Bounds on the bytes of a file, or on those that text takes in UTF-8. */
final class ByteRules {
    /** The most that one code point takes. */
    private static final int WIDEST = 4;

    private ByteRules() {}

    static Constraint bounded(Site site, boolean least) {
        int count = site.expect(1, 1).count(0);
        Site most = least ? site.besideBuiltIn("max_bytes") : null;
        if (most != null && most.count(0) < count) {
            throw site.mistake(
                    "contradicts \"" + most.call().text() + "\", so no value can pass",
                    "Make the lower bound smaller than the upper one.");
        }
        TypeFit.check(site, type -> !type.isDate() && hasBytes(type));
        FieldType declared = FieldType.of(site);
        BigDecimal bound = BigDecimal.valueOf(count);
        Interval bytes = Interval.of(least ? bound : null, least ? null : bound, false);
        UnaryOperator<@Nullable Object> meaning = Meanings.measured(declared);
        Complaint complaint = least
                ? Complaint.of(site.name()).keyed("min.bytes").with("min", count)
                : Complaint.of(site.name()).keyed("max.bytes").with("max", count);
        Constraint constraint = askingForBytes(
                Constraint.of(site.name(), value -> fits(meaning.apply(value), bytes))
                        .saying(complaint),
                declared);
        if (Meanings.isMeasured(declared) || !TypeFit.hasAny(declared, Kind.TEXT)) {
            return constraint;
        }
        return constraint.exportsLoosely(
                least
                        ? Keywords.of("type", "string", "minLength", -Math.floorDiv(-count, WIDEST))
                        : Keywords.of("type", "string", "maxLength", count));
    }

    /** A value that has no bytes, such as a number, is asked to be text or a file, and not to be shorter. */
    static Constraint askingForBytes(Constraint bound, FieldType declared) {
        String wanted = TypeFit.hasAny(declared, Kind.TEXT) ? "string" : "file";
        return bound.rewording(
                value -> Kind.of(value) != Kind.TEXT && Kind.of(value) != Kind.FILE, other -> other.keyed(wanted));
    }

    static boolean hasBytes(FieldType type) {
        return TypeFit.hasAny(type, Kind.FILE) || (TypeFit.hasAny(type, Kind.TEXT) && !Meanings.isMeasured(type));
    }

    static boolean fits(@Nullable Object value, Interval bytes) {
        String text = Values.text(value);
        if (text != null) {
            return bytes.has(text.codePoints()
                    .mapToLong(c -> c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : WIDEST)
                    .sum());
        }
        return value != null
                && Kind.of(value) == Kind.FILE
                && bytes.has(Uploads.of(value).size());
    }
}
