package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import dev.portcullis.Rules;
import dev.portcullis.ViolationException;
import dev.portcullis.spi.Check;
import dev.portcullis.spring.Validate;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** A check of {@code Check.of} gets its Java type by every way in, once all else has passed. */
public abstract class CheckCases extends HttpCases {

    private static final List<Object> MADE = new CopyOnWriteArrayList<>();
    private static final List<Object> CHECKED = new CopyOnWriteArrayList<>();

    public record Range(
            @Rules("required|min:0") Integer lo,
            @Rules("required") Integer hi) {
        public Range {
            MADE.add(lo + "-" + hi);
        }
    }

    public record Query(
            @Rules("trim|max:3") String name,
            @Rules("in_order") Range range,
            Integer size) {}

    public record Batch(
            List<@Rules("in_order") Range> list, Set<@Rules("in_order") Range> set, Map<String, Range> map) {}

    public static class RangeReader extends ValueDeserializer<Range> {
        @Override
        public Range deserialize(JsonParser parser, DeserializationContext context) {
            String[] ends = parser.getString().split("\\.\\.", -1);
            return new Range(Integer.valueOf(ends[0]), Integer.valueOf(ends[1]));
        }
    }

    public record Code(String text) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        public Code {}
    }

    @Rules("short_stay")
    public record Stay(int from, int until) {}

    public record Special(
            @JsonFormat(pattern = "dd.MM.yyyy") @Rules("on_weekday")
            LocalDate day,

            @JsonDeserialize(using = RangeReader.class) @Rules("in_order")
            Range range,

            @Rules("short_code") Code code,
            Optional<@Rules("on_weekday") LocalDate> later,
            Map<@Rules("on_weekday") LocalDate, LocalDate> moved) {}

    public record Booking(
            String guest, @JsonUnwrapped(prefix = "stay_") Stay stay) {}

    public record Singles(
            @Rules("on_weekday") LocalDate day,
            @Rules("not_monday") DayOfWeek weekday,
            @Rules("whole_cents") BigDecimal price,
            @Rules("random_id") UUID id,
            @Rules("min:1|divides_100") long parts) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "by")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Cash.class, name = "cash")
    })
    public sealed interface Payment {}

    public record Card(String number) implements Payment {}

    public record Cash(String number) implements Payment {}

    public static class Settings {
        @JsonSetter(contentNulls = Nulls.SKIP)
        private List<Range> ranges = new ArrayList<>();

        public List<Range> getRanges() {
            return ranges;
        }

        public void setRanges(List<Range> ranges) {
            this.ranges = ranges;
        }
    }

    /** Spring makes one of a text such as {@code 1:5}. */
    public record Hours(@Rules("min:1") int from, int to) {
        public static Hours valueOf(String text) {
            String[] ends = text.split(":", -1);
            return new Hours(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
        }
    }

    @Configuration(proxyBeanMethods = false)
    public static class Checks {
        @Bean
        Check inOrder() {
            return Check.of(Range.class, range -> CHECKED.add(range) && range.lo() <= range.hi())
                    .withParam("by", "size")
                    .withMessage("The :attribute must be ordered by :by.");
        }

        @Bean
        Check hasSize() {
            return Check.of(Query.class, query -> CHECKED.add(query) && query.size() != null);
        }

        @Bean
        Check hasRanges() {
            return Check.of(Settings.class, settings -> !settings.getRanges().isEmpty());
        }

        @Bean
        Check onWeekday() {
            return Check.of(LocalDate.class, day -> day.getDayOfWeek().getValue() <= 5);
        }

        @Bean
        Check notMonday() {
            return Check.of(DayOfWeek.class, day -> day != DayOfWeek.MONDAY);
        }

        @Bean
        Check wholeCents() {
            return Check.of(BigDecimal.class, price -> price.scale() <= 2);
        }

        @Bean
        Check randomId() {
            return Check.of(UUID.class, id -> id.version() == 4);
        }

        @Bean("divides_100")
        Check divides() {
            return Check.of(long.class, parts -> 100 % parts == 0);
        }

        @Bean
        Check shortCode() {
            return Check.of(Code.class, code -> code.text().length() < 3);
        }

        @Bean
        Check shortStay() {
            return Check.of(Stay.class, (stay, context) -> {
                if (stay.until() - stay.from() > 7) {
                    context.reject("until", "The :attribute is too late.");
                }
                return true;
            });
        }

        @Bean
        Check knownCard() {
            return Check.of(Card.class, card -> card.number().startsWith("4"));
        }

        @Bean
        Check evenShifts() {
            return Check.of(Hours.class, hours -> hours.to() % hours.from() == 0);
        }
    }

    @RestController
    @RequestMapping("/typed")
    public static class Endpoints {
        @PostMapping("/query")
        @Validate
        public boolean query(@RequestBody Query query) {
            return CHECKED.size() == 1 && CHECKED.get(0) == query.range();
        }

        @PostMapping("/whole")
        public boolean whole(@RequestBody @Validate("has_size") Query query) {
            return CHECKED.get(CHECKED.size() - 1) == query;
        }

        @PostMapping("/batch")
        @Validate({"map.*=in_order", "list.*=exclude_if:list.*.lo,7"})
        public int batch(@RequestBody Batch batch) {
            return batch.list().size();
        }

        @PostMapping("/map")
        @Validate({"range=in_order", "range.lo=required", "range.hi=required", "day=on_weekday"})
        public void map(@RequestBody Map<String, Object> body) {}

        @PostMapping("/settings")
        @Validate({"ranges.*=in_order", "=has_ranges"})
        public void settings(@RequestBody Settings body) {}

        @PostMapping("/settings-form")
        @Validate({"ranges.*=in_order", "=has_ranges"})
        public void settingsForm(Settings form) {}

        @PostMapping("/choice")
        @Validate("range=any_of:(in_order),(size:0)")
        public void choice(@RequestBody Query body) {}

        @PostMapping("/special")
        @Validate
        public void special(@RequestBody Special body) {}

        @PostMapping("/booking")
        @Validate
        public void booking(@RequestBody Booking body) {}

        @PostMapping("/payments")
        @Validate("*=known_card")
        public void payments(@RequestBody List<Payment> body) {}

        @PostMapping("/singles")
        @Validate
        public void singles(@RequestBody Singles body) {}

        @PostMapping("/singles-form")
        @Validate
        public void singlesForm(Singles form) {}

        @PostMapping("/form")
        public boolean form(@Validate("has_size") Query query) {
            return CHECKED.get(0) == query.range() && CHECKED.get(1) == query;
        }

        @PostMapping("/page")
        @Validate
        public List<String> page(Query query, BindingResult result) {
            return result.getFieldErrors().stream()
                    .map(error -> error.getField() + " " + error.getCode())
                    .toList();
        }

        @GetMapping("/values")
        @Validate({"day=on_weekday", "parts.*=divides_100", "hours=even_shifts|string"})
        public void values(
                @RequestParam(required = false) LocalDate day,
                @RequestParam(required = false) List<Long> parts,
                @RequestParam(required = false) Hours hours) {}
    }

    public static class Searches {
        @Validate("query=has_size")
        public boolean run(Query query, @Nullable Singles singles) {
            return CHECKED.get(CHECKED.size() - 1) == query;
        }

        public void split(@Validate("divides_100") int parts) {}
    }

    private static final String GOOD_ID = "6f1c2a3e-1b2c-4d3e-8f4a-5b6c7d8e9f00";
    private static final String OLD_ID = "6f1c2a3e-1b2c-1d3e-8f4a-5b6c7d8e9f00";

    @Autowired
    private Searches searches;

    @BeforeEach
    void forget() {
        MADE.clear();
        CHECKED.clear();
    }

    private Reply post(String path, String json) {
        return http.post("/typed" + path, json.replace('\'', '"'));
    }

    @Test
    void checkGetsTheVeryObjectThatWasBoundOnce() {
        assertThat(post("/query", "{'name':' a ','range':{'lo':1,'hi':2}}").ok())
                .isEqualTo("true");
        assertThat(MADE).containsExactly("1-2");
        assertThat(post("/whole", "{'range':{'lo':1,'hi':2},'size':1}").ok()).isEqualTo("true");
    }

    @Test
    void failureIsListedInOrderWithTheRuleAndTypeErrorsOfOtherFields() {
        Reply reply = post("/query", "{'size':'x','name':'long','range':{'lo':3,'hi':2}}")
                .hasErrors("body name max", "body range in_order", "body size integer");
        assertThat(reply.details()).contains("The range must be ordered by size.");
        assertThat(MADE).containsExactly("3-2");
    }

    @Test
    void checkWaitsForTheRulesTypesAndTypedChecksInsideItsValue() {
        post("/whole", "{'range':{'lo':1}}").hasErrors("body range.hi required");
        post("/whole", "{'range':{'lo':'x','hi':1}}").hasErrors("body range.lo integer");
        post("/whole", "{'range':{'lo':2.5,'hi':1}}").hasErrors("body range.lo integer");
        post("/whole", "{'range':[]}").hasErrors("body range map");
        assertThat(CHECKED).isEmpty();
        post("/whole", "{'range':{'lo':2,'hi':1}}").hasErrors("body range in_order");
        post("/whole", "{'range':{'lo':1,'hi':1}}").hasErrors("body has_size");
    }

    @Test
    void eachItemIsCheckedAtItsOwnPlaceAlsoAfterOneIsExcluded() {
        String good = "{'lo':1,'hi':2}";
        String bad = "{'lo':3,'hi':2}";
        post(
                        "/batch",
                        "{'list':[{'lo':7,'hi':0},%1$s,%2$s],'set':[%2$s,%1$s],'map':{'a':%1$s,'b':%2$s}}"
                                .formatted(good, bad))
                .hasErrors("body map.b in_order", "body list.2 in_order", "body set.0 in_order");
        assertThat(MADE).hasSize(6);
    }

    @Test
    void beanIsCheckedAndAnItemAfterASkippedNullIsNotMistakenForAnother() {
        post("/settings", "{'ranges':[null,{'lo':1,'hi':2}]}").ok();
        post("/settings", "{'ranges':[null,{'lo':1,'hi':2},{'lo':3,'hi':2}]}").hasErrors("body ranges.2 in_order");
        post("/settings", "{}").hasErrors("body has_ranges");
        http.form("/typed/settings-form", "other=1").hasErrors("form has_ranges");
    }

    @Test
    void choiceWaitsForTheRulesInsideTheValue() {
        post("/choice", "{'range':{'lo':1,'hi':2}}").ok();
        assertThat(MADE).containsExactly("1-2");
        post("/choice", "{'range':{'lo':3,'hi':2}}").hasErrors("body range any_of");
        post("/choice", "{'range':{'lo':3}}").hasErrors("body range.hi required");
    }

    @Test
    void partOfAnUntypedBodyIsConvertedOrFails() {
        post("/map", "{'range':{'lo':1,'hi':2},'day':'2026-06-15'}").ok();
        post("/map", "{'range':{'lo':3,'hi':2},'day':'2026-06-14'}")
                .hasErrors("body range in_order", "body day on_weekday");
        post("/map", "{'range':{'lo':'x','hi':2},'day':4}").hasErrors("body range in_order", "body day on_weekday");
    }

    @Test
    void formatsDeserializersWrappersAndKeysGiveTheirOwnValues() {
        post(
                        "/special",
                        "{'day':'15.06.2026','range':'1..2','code':'ab','later':'2026-06-16','moved':{'2026-06-15':'2026-06-14'}}")
                .ok();
        assertThat(MADE).containsExactly("1-2");
        post(
                        "/special",
                        "{'day':'14.06.2026','range':'3..2','code':'abc','later':'2026-06-14','moved':{'2026-06-14':'2026-06-15'}}")
                .hasErrors(
                        "body day on_weekday",
                        "body range in_order",
                        "body code short_code",
                        "body later on_weekday",
                        "body moved.2026-06-14 on_weekday");
        post("/special", "{'range':'-1..-2'}").hasErrors("body range.lo min");
    }

    @Test
    void checkOnAnUnwrappedClassRejectsAFieldUnderItsJsonName() {
        post("/booking", "{'stay_from':1,'stay_until':8}").ok();
        post("/booking", "{'stay_from':1,'stay_until':9}").hasErrors("body stay_until short_stay");
    }

    @Test
    void anotherSubtypeFailsEvenIfItHasTheSameFields() {
        post("/payments", "[{'by':'card','number':'41'},{'by':'cash','number':'41'},{'by':'card','number':'5'}]")
                .hasErrors("body 1 known_card", "body 2 known_card");
    }

    @Test
    void singleValuesGetOneVerdictFromABodyAFormAndACall() {
        String json = "{'day':'%s','weekday':'%s','price':%s,'id':'%s','parts':%s}";
        String form = "day=%s&weekday=%s&price=%s&id=%s&parts=%s";
        Object[] good = {"2026-06-15", "FRIDAY", "1.50", GOOD_ID, 4};
        Object[] bad = {"2026-06-14", "MONDAY", "1.500", OLD_ID, 3};
        post("/singles", json.formatted(good)).ok();
        http.form("/typed/singles-form", form.formatted(good)).ok();
        post("/singles", json.formatted(bad))
                .hasErrors(
                        "body day on_weekday",
                        "body weekday not_monday",
                        "body price whole_cents",
                        "body id random_id",
                        "body parts divides_100");
        http.form("/typed/singles-form", form.formatted(bad))
                .hasErrors(
                        "form day on_weekday",
                        "form weekday not_monday",
                        "form price whole_cents",
                        "form id random_id",
                        "form parts divides_100");
        Singles singles = new Singles(
                LocalDate.of(2026, 6, 14), DayOfWeek.MONDAY, new BigDecimal("1.500"), UUID.fromString(OLD_ID), 3);
        assertThat(refused(() -> searches.run(new Query("a", new Range(1, 2), 1), singles)))
                .containsExactly(
                        "singles.day on_weekday",
                        "singles.weekday not_monday",
                        "singles.price whole_cents",
                        "singles.id random_id",
                        "singles.parts divides_100");
    }

    @Test
    void formObjectIsCheckedAsBoundAndOnlyWithoutFaults() {
        assertThat(http.form("/typed/form", "name=+a+&range.lo=1&range.hi=2&size=1")
                        .ok())
                .isEqualTo("true");
        assertThat(MADE).containsExactly("1-2");
        http.form("/typed/form", "range.lo=3&range.hi=2&size=x").hasErrors("form range in_order", "form size integer");
        http.form("/typed/form", "range.lo=x&range.hi=2").hasErrors("form range.lo integer");
        assertThat(http.form("/typed/page", "range.lo=3&range.hi=2").ok()).isEqualTo("[\"range in_order\"]");
    }

    @Test
    void queryValuesAndConvertedObjectsAreChecked() {
        http.get("/typed/values?day=2026-06-15&parts=4,5&hours=2:4").ok();
        http.get("/typed/values?day=2026-06-14&parts=4,3&hours=2:5")
                .hasErrors("query day on_weekday", "query parts.1 divides_100", "query hours even_shifts");
        http.get("/typed/values?day=x&parts=3,x&hours=0:5")
                .hasErrors(
                        "query day date", "query parts.0 divides_100", "query parts.1 integer", "query hours.from min");
    }

    @Test
    void serviceArgumentIsCheckedAsTheMethodGetsIt() {
        assertThat(searches.run(new Query(" a ", new Range(1, 2), 1), null)).isTrue();
        assertThat(CHECKED).last().isEqualTo(new Query("a", new Range(1, 2), 1));
        assertThat(refused(() -> searches.run(new Query("a", new Range(1, null), null), null)))
                .containsExactly("query.range.hi required");
    }

    @Test
    void exceptionOfTheCheckIsTheApplicationsFault() {
        assertThatThrownBy(() -> searches.split(0)).isInstanceOf(ArithmeticException.class);
        assertThat(http.get("/typed/values?parts=0").status()).isEqualTo(500);
    }

    private static List<String> refused(Runnable call) {
        return catchThrowableOfType(ViolationException.class, call::run).violations().stream()
                .map(violation -> violation.path() + " " + violation.code())
                .toList();
    }
}
