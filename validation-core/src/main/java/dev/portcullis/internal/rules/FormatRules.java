package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.format.Base64Text;
import dev.portcullis.internal.format.ChineseIdCard;
import dev.portcullis.internal.format.Color;
import dev.portcullis.internal.format.JsonText;
import dev.portcullis.internal.format.MacAddress;
import dev.portcullis.internal.format.NumberingPlan;
import dev.portcullis.internal.format.Phone;
import dev.portcullis.internal.format.Semver;
import dev.portcullis.internal.format.Slug;
import dev.portcullis.internal.format.TimeZoneName;
import dev.portcullis.internal.format.Ulid;
import dev.portcullis.internal.format.Uuid;
import dev.portcullis.internal.tree.Constraint;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Text in a well-known format. Those that name a host are in {@link AddressRules}. */
final class FormatRules {
    private static final String HEX_DIGITS = "(?:[0-9A-Fa-f]{3,4}|[0-9A-Fa-f]{6}|[0-9A-Fa-f]{8})$";
    private static final Map<String, Predicate<String>> COLORS =
            Map.of("hex", Color::isHex, "rgb", Color::isRgb, "hsl", Color::isHsl, "named", Color::isNamed);
    private static final Map<String, String> COLOR_EXAMPLES =
            Map.of("hex", "#1a2b3c", "rgb", "rgb(26, 43, 60)", "hsl", "hsl(210, 40%, 17%)", "named", "navy");
    private static final String NIL_UUID = "00000000-0000-0000-0000-000000000000";
    private static final String MAX_UUID = NIL_UUID.replace('0', 'f');

    private FormatRules() {}

    static void addTo(Catalogue rules) {
        AddressRules.addTo(rules);
        rules.add("uuid", FormatRules::uuid);
        rules.add("ulid", site -> patterned(site.none(), Ulid::isValid, "^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$"));
        rules.add("mac_address", site -> text(site.none(), MacAddress::isValid));
        rules.add(
                "json",
                site -> TextRules.spelled(site.none(), JsonText::isValid)
                        .exportsLoosely(Keywords.of(
                                "type", List.of("string", "number"), "contentMediaType", "application/json")));
        rules.add(
                "base64",
                site -> TextRules.text(site.none(), Base64Text::isValid)
                        .exportsLoosely(Keywords.of("type", "string", "contentEncoding", "base64")));
        rules.add("hex_color", site -> patterned(site.none(), Color::isHex, "^#" + HEX_DIGITS));
        rules.add("hex", site -> patterned(site.none(), Color::isHexDigits, "^#?" + HEX_DIGITS));
        rules.add("color", FormatRules::color);
        rules.add("slug", site -> patterned(site.none(), Slug::isValid, "^[a-z0-9]+(?:-[a-z0-9]+)*$"));
        rules.add("semver", site -> text(site.none(), Semver::isValid));
        rules.add("phone", FormatRules::phone);
        rules.add("id_card", site -> {
            site.expect(1, 1).options("cn");
            return text(site, ChineseIdCard::isValid);
        });
        rules.add("timezone", FormatRules::timezone);
    }

    /** A format that JSON Schema has no word for. */
    private static Constraint text(Site site, Predicate<String> test) {
        return TextRules.text(site, test).exportsLoosely(Keywords.of("type", "string"));
    }

    private static Constraint patterned(Site site, Predicate<String> test, String pattern) {
        return TextRules.text(site, test).exports(Keywords.of("type", "string", "pattern", pattern));
    }

    private static Constraint uuid(Site site) {
        Map<String, Object> keywords = Keywords.of("type", "string", "format", "uuid");
        if (site.expect(0, 1)
                .options("1", "2", "3", "4", "5", "6", "7", "8", "0", "nil", "max")
                .isEmpty()) {
            return TextRules.text(site, Uuid::isValid).exports(keywords);
        }
        String version = site.text(0);
        Predicate<String> test = switch (version) {
            case "0", "nil" -> NIL_UUID::equals;
            case "max" -> MAX_UUID::equalsIgnoreCase;
            default -> text -> Uuid.hasVersion(text, version.charAt(0) - '0');
        };
        Constraint uuid = TextRules.text(site, test).with("version", version).exportsLoosely(keywords);
        return switch (version) {
            case "0", "nil" -> uuid.saying(uuid.complaint().keyed("in").showing("values", List.of(NIL_UUID)));
            case "max" -> uuid.saying(uuid.complaint().keyed("in").showing("values", List.of(MAX_UUID)));
            default -> uuid.as("version");
        };
    }

    private static Constraint color(Site site) {
        Set<String> notations = site.options("hex", "rgb", "hsl", "named");
        if (notations.isEmpty()) {
            return text(site, Color::isValid);
        }
        Predicate<String> test =
                notations.stream().map(COLORS::get).reduce(Predicate::or).orElseThrow();
        return text(site, test)
                .with("values", List.copyOf(notations))
                .showing("texts", notations.stream().map(COLOR_EXAMPLES::get).toList())
                .as("notation");
    }

    /** A number passes in any of the named forms, and must then belong to one of the named regions. */
    private static Constraint phone(Site site) {
        List<String> forms = new ArrayList<>();
        List<String> regions = new ArrayList<>();
        List<String> known = List.of("e164", "national", "international");
        for (String option : site.all()) {
            if (known.contains(option)) {
                forms.add(option);
            } else if (option.length() == 2) {
                regions.add(option.toUpperCase(Locale.ROOT));
            } else {
                String remedy = "Use e164, national, international or a region such as GB.";
                throw site.mistake("has no option \"" + option + "\"", Spelling.didYouMean(option, known, remedy));
            }
        }
        if (regions.isEmpty() && forms.stream().allMatch("e164"::equals)) {
            return patterned(site, Phone::isValid, "^\\+[1-9][0-9]{6,14}$")
                    .as("e164")
                    .showing("example", "+14155552671");
        }
        NumberingPlan plan = Library.LIBPHONENUMBER.use(
                site, () -> new NumberingPlan(regions), "Write a region's code of ISO 3166, such as US or GB.");
        boolean e164 = forms.contains("e164");
        boolean international = forms.isEmpty() || forms.contains("international");
        boolean national = forms.isEmpty() || forms.contains("national");
        String form = national && !international && !e164 ? "national" : national ? "any" : "international";
        String example = NumberingPlan.example(regions.isEmpty() ? "US" : regions.get(0), form.equals("national"));
        Constraint phone = text(
                        site,
                        text -> (international ? plan.hasInternational(text) : e164 && plan.hasE164(text))
                                || (national && plan.hasNational(text)))
                .as(regions.isEmpty() ? form : form + ".regions")
                .showing("regions", regions)
                .showing("example", example);
        // A number that is right but for its spaces is told so.
        return e164
                ? phone.rewording(
                        value -> value instanceof String text && plan.hasInternational(text),
                        spaced -> spaced.as("e164"))
                : phone;
    }

    private static Constraint timezone(Site site) {
        String group = site.all().isEmpty() ? "all" : site.text(0);
        if (group.equalsIgnoreCase("per_country")) {
            throw site.mistake("needs the zones of a country, which Java does not know", "List the zones with in.");
        }
        site.expect(0, 1);
        if (group.equalsIgnoreCase("all") || group.equalsIgnoreCase("all_with_bc")) {
            return text(site, group.equalsIgnoreCase("all") ? TimeZoneName::isValid : TimeZoneName::isKnown);
        }
        String area = TimeZoneName.AREAS.stream()
                .filter(group::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> site.mistake(
                        "has no option \"" + group + "\"",
                        Spelling.didYouMean(
                                group, TimeZoneName.AREAS, "Use all, all_with_bc or an area such as Europe.")));
        Constraint zone = text(site, text -> text.startsWith(area) && TimeZoneName.isValid(text));
        return area.equals("UTC")
                ? zone.saying(zone.complaint().keyed("in").showing("values", List.of(area)))
                : zone.as("area").showing("area", area + "/").showing("example", TimeZoneName.example(area));
    }
}
