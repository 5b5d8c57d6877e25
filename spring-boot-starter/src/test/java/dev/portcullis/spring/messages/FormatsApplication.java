package dev.portcullis.spring.messages;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URL;
import java.nio.charset.Charset;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.stream.Collectors;
import org.springframework.beans.propertyeditors.CustomDateEditor;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.format.Formatter;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.DurationFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/** Fields of many types and formats, for the cases of this package. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({FormatsApplication.Endpoints.class, FormatsApplication.Edited.class})
class FormatsApplication {

    static final String CONFIGURATION = "spring.config.location=classpath:formats/application.yml";

    private static final DateTimeFormatter SLASHES = DateTimeFormatter.ofPattern("yyyy/dd/MM");

    enum Size {
        SMALL,
        LARGE
    }

    record Address(String city) {}

    record Query(
            LocalDate day,
            @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate german,
            @DateTimeFormat(style = "M-") LocalDate styled,
            @DateTimeFormat(iso = DateTimeFormat.ISO.DATE) Date legacy,
            @DateTimeFormat(pattern = "dd.MM.yyyy") List<LocalDate> days,
            @DateTimeFormat(pattern = "yyyyMMddHHmm") Optional<LocalDateTime> maybe,
            LocalDateTime local,
            LocalTime time,
            OffsetTime offsetTime,
            Instant instant,
            ZonedDateTime zoned,
            Year year,
            YearMonth month,
            @DateTimeFormat(pattern = "MM/yy") YearMonth expiry,
            MonthDay birthday,
            Duration timeout,

            @DurationFormat(style = DurationFormat.Style.COMPOSITE)
            Duration pause,

            Period term,
            @NumberFormat(pattern = "#,##0.00") BigDecimal price,
            @NumberFormat(pattern = "#,##0") Long stock,
            Integer count,
            ZoneId zone,
            ZoneOffset offset,
            TimeZone oldZone,
            Locale locale,
            Currency currency,
            Charset charset,
            Optional<Charset> maybeCharset,
            List<Charset> charsets,
            URI uri,
            URL url,
            Character initial,
            Address address) {}

    public static class Stock {
        private final Map<Integer, String> shelves = new HashMap<>();
        private final Map<Size, String> sizes = new EnumMap<>(Size.class);
        private final Map<String, String> notes = new HashMap<>();
        private final List<String> tags = new ArrayList<>();

        public Map<Integer, String> getShelves() {
            return shelves;
        }

        public Map<Size, String> getSizes() {
            return sizes;
        }

        public Map<String, String> getNotes() {
            return notes;
        }

        public List<String> getTags() {
            return tags;
        }
    }

    record Constrained(
            @NotNull @DateTimeFormat(pattern = "dd.MM.yyyy") Date from, Short seats, List<Integer> ids) {}

    record Glossary(Map<@Pattern(regexp = "[a-z]+") String, @NotBlank String> terms) {}

    record Visit(
            @Rules("required|date") String date,
            @Rules("email") String email,
            @Rules("required") String name) {}

    @SuppressWarnings("ArrayRecordComponent") // It is only bound, and never compared.
    record Body(
            LocalDate day,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate german,
            @JsonFormat(pattern = "dd.MM.yyyy") List<LocalDate> days,
            @JsonFormat(pattern = "dd.MM.yyyy HH:mm") Optional<LocalDateTime> maybe,

            @JsonFormat(pattern = "yyyy-MM-dd HH:mm", timezone = "UTC")
            Instant stamp,

            @JsonFormat(pattern = "HH'h'mm") LocalTime time,
            @JsonFormat(pattern = "MM/yy") YearMonth expiry,

            @JsonDeserialize(using = FromSlashes.class) @JsonSerialize(using = ToSlashes.class)
            LocalDate slashed,

            @JsonDeserialize(using = FromSlashes.class) LocalDate unprintable,

            @Rules("date") @JsonFormat(pattern = "dd.MM.yyyy")
            LocalDate ruled,

            @Rules("after:2000-01-01") @JsonFormat(pattern = "dd.MM.yyyy")
            LocalDate bounded,

            @Rules("date") Date ruledLegacy,
            @Rules("duration") Duration ruledTimeout,
            Date legacy,
            Calendar calendar,
            OffsetDateTime moment,
            ZonedDateTime zoned,
            OffsetTime offsetTime,
            Duration timeout,
            Period term,
            Year year,
            YearMonth month,
            MonthDay birthday,
            ZoneId zone,
            ZoneOffset offset,
            Locale locale,
            Currency currency,
            char[] secret,
            Map<Integer, String> shelves,
            Map<YearMonth, String> months,
            Tagged tagged,
            Keyed keyed,
            Paired paired) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(name = "card", value = Card.class),
        @JsonSubTypes.Type(name = "cash", value = Cash.class)
    })
    interface Tagged {}

    record Card() implements Tagged {}

    record Cash() implements Tagged {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
    @JsonSubTypes(@JsonSubTypes.Type(name = "van", value = Van.class))
    interface Keyed {}

    record Van() implements Keyed {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
    @JsonSubTypes(@JsonSubTypes.Type(name = "box", value = Box.class))
    interface Paired {}

    record Box() implements Paired {}

    static class FromSlashes extends ValueDeserializer<LocalDate> {
        @Override
        public LocalDate deserialize(JsonParser parser, DeserializationContext context) {
            return LocalDate.parse(parser.getString(), SLASHES);
        }
    }

    static class ToSlashes extends ValueSerializer<LocalDate> {
        @Override
        public void serialize(LocalDate date, JsonGenerator json, SerializationContext context) {
            json.writeString(SLASHES.format(date));
        }
    }

    @RestController
    static class Endpoints {
        private final MessageSource messages;

        Endpoints(MessageSource messages) {
            this.messages = messages;
        }

        @GetMapping("/query")
        public void query(@ModelAttribute @Validate("count=min:0") Query query) {}

        @GetMapping("/stock")
        public void stock(@ModelAttribute @Validate("tags=max:9") Stock stock) {}

        @GetMapping("/constrained")
        public void constrained(@ModelAttribute @Valid Constrained form) {}

        @GetMapping("/days/{day}")
        @Validate
        public void named(
                @PathVariable @DateTimeFormat(pattern = "yyyyMMdd") LocalDate day,
                @RequestParam(required = false) @DateTimeFormat(pattern = "dd.MM.yyyy") @Validate("date")
                        LocalDate until,
                @RequestParam(required = false) Charset charset,
                @RequestHeader(required = false) @DateTimeFormat(pattern = "HH.mm") LocalTime opens,
                @CookieValue(required = false) YearMonth since) {}

        @PostMapping("/body")
        public void body(@RequestBody @Validate Body body) {}

        @PostMapping("/glossary")
        public void glossary(@RequestBody @Valid Glossary glossary) {}

        @CrossOrigin
        @PostMapping("/lists")
        public void lists(@RequestBody @Validate("*.*=integer") Map<String, Object> lists) {}

        /** Words each error as Thymeleaf and the JSP tags do. */
        @PostMapping("/visits")
        public String visit(@ModelAttribute @Validate Visit visit, BindingResult result) {
            return result.getAllErrors().stream()
                    .map(error -> error.getCode() + ": " + messages.getMessage(error, Locale.ENGLISH))
                    .collect(Collectors.joining("\n"));
        }
    }

    @RestController
    static class Edited {
        @InitBinder
        void formats(WebDataBinder binder) {
            binder.registerCustomEditor(Date.class, new CustomDateEditor(new SimpleDateFormat("MM-dd-yyyy"), true));
            binder.addCustomFormatter(new Initials());
        }

        @GetMapping("/edited")
        @Validate
        public void edited(@RequestParam(required = false) Date from, @RequestParam(required = false) Size size) {}
    }

    static class Initials implements Formatter<Size> {
        @Override
        public String print(Size size, Locale locale) {
            return size.name().substring(0, 1);
        }

        @Override
        public Size parse(String text, Locale locale) {
            return Arrays.stream(Size.values())
                    .filter(size -> print(size, locale).equals(text))
                    .findFirst()
                    .orElseThrow(IllegalArgumentException::new);
        }
    }
}
