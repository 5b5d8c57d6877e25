package dev.portcullis.spring.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import java.net.URLEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value that can't be bound gets a message that says what to send, and sending just that is accepted. */
abstract class RemedyCases extends HttpCases {

    private static final String NONSENSE = "x%^y";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /query       | day          | day date             | 2030-01-31
            /query       | german       | german date          | 31.01.2030
            /query       | legacy       | legacy date          | 2030-01-31
            /query       | days         | days.0 date          | 31.01.2030
            /query       | maybe        | maybe date           | 203001310930
            /query       | local        | local date           | 31/01/2030 09:30
            /query       | time         | time time            | 09:30:00
            /query       | offsetTime   | offsetTime time      | 09:30:00Z
            /query       | instant      | instant date         | 2030-01-31T09:30:00Z
            /query       | zoned        | zoned date           | 2030-01-31T09:30:00Z
            /query       | year         | year date            | 2030
            /query       | month        | month date           | 2030-01
            /query       | expiry       | expiry date          | 01/30
            /query       | birthday     | birthday date        | --01-31
            /query       | timeout      | timeout invalid      | P7DT1H30M
            /query       | pause        | pause invalid        | 7d1h30m
            /query       | term         | term invalid         | P1Y2M3D
            /query       | zone         | zone invalid         | Europe/Paris
            /query       | oldZone      | oldZone invalid      | Europe/Paris
            /query       | offset       | offset invalid       | -05:00
            /query       | locale       | locale invalid       | en-US
            /query       | currency     | currency invalid     | EUR
            /query       | charset      | charset invalid      | UTF-8
            /query       | maybeCharset | maybeCharset invalid | UTF-8
            /query       | charsets     | charsets invalid     | UTF-8
            /edited      | from         | from date            | 01-31-2030
            /constrained | from         | from date            | 31.01.2030
            /days/20300131 | until      | until date           | 31.01.2030
            /days/20300131 | charset    | charset invalid      | UTF-8
            """)
    void showsAnExampleThatTheParameterTakes(String path, String name, String error, String example) {
        Reply refused = http.get(path + "?" + name + "=" + encoded(NONSENSE)).hasErrors("query " + error);

        assertThat(refused.details().get(0)).contains(example);
        assertThat(refused.json().at("/errors/0").has("params")).isFalse();
        http.get(path + "?" + name + "=" + encoded(example)).ok();
    }

    @Test
    void tellsAConstraintOnAKeyFromOneOnItsValue() {
        assertThat(http.post("/glossary", "{'terms':{'myTerm':' '}}").details())
                .containsExactlyInAnyOrder(
                        "The key \"myTerm\" does not have the expected format. It must match the pattern [a-z]+",
                        "The field \"myTerm\" is required.");
    }

    /** The text depends on the locale that the stack converts in, so this sends back whatever is shown. */
    @ParameterizedTest
    @CsvSource({"styled, date, 2030", "price, numeric, 50", "stock, integer, 234"})
    void showsALocalizedFormatAsItIsRead(String name, String code, String end) {
        String message = http.with("Accept-Language", "en-GB")
                .get("/query?" + name + "=x")
                .hasErrors("query " + name + " " + code)
                .details()
                .get(0);
        String example = message.replaceAll(".*such as \"?|\"?\\.$", "");

        assertThat(example).endsWith(end).isNotIn("1234", "1234.50");
        http.with("Accept-Language", "en-GB")
                .get("/query?" + name + "=" + encoded(example))
                .ok();
    }

    @Test
    void showsExamplesForPathVariablesHeadersAndCookies() {
        Reply reply = http.with("opens", "x")
                .with("Cookie", "since=x")
                .get("/days/x")
                .hasErrors("path day date", "header opens time", "cookie since date");

        assertThat(reply.details())
                .satisfiesExactly(
                        day -> assertThat(day).contains("20300131"),
                        opens -> assertThat(opens).contains("09.30"),
                        since -> assertThat(since).contains("year and a month", "2030-01"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day          | date        | 2030-01-31
            german       | date_format | 31.01.2030
            maybe        | date_format | 31.01.2030 09:30
            stamp        | date_format | 2030-01-31 09:30
            time         | date_format | 09h30
            expiry       | instance_of | 01/30
            slashed      | date        | 2030/31/01
            ruled        | date        | 31.01.2030
            bounded      | date_format | 31.01.2030
            ruledLegacy  | date        | 31-01-2030 09:30
            legacy       | date        | 31-01-2030 09:30
            calendar     | date        | 31-01-2030 09:30
            moment       | date        | 2030-01-31T09:30:00Z
            zoned        | date        | 2030-01-31T09:30:00Z
            offsetTime   | time        | 09:30:00Z
            timeout      | instance_of | P7DT1H30M
            term         | instance_of | P1Y2M3D
            year         | instance_of | 2030
            month        | instance_of | 2030-01
            birthday     | instance_of | --01-31
            zone         | instance_of | Europe/Paris
            offset       | instance_of | -05:00
            currency     | instance_of | EUR
            """)
    void showsAnExampleThatTheBodysPropertyTakes(String name, String code, String example) {
        Reply refused =
                http.post("/body", "{'" + name + "':'" + NONSENSE + "'}").hasErrors("body " + name + " " + code);

        assertThat(refused.details().get(0)).contains(example);
        assertThat(refused.json().at("/errors/0/params").has("example")).isFalse();
        http.post("/body", "{'" + name + "':'" + example + "'}").ok();
    }

    @Test
    void showsNoExampleThatTheFieldWouldRefuse() {
        Reply reply = http.post("/body", "{'unprintable':'x'}").hasErrors("body unprintable date");

        assertThat(reply.details().get(0)).contains("valid date").doesNotContain("2030", ":example");
    }

    @Test
    void namesTheUnitsOfADurationToOneWhoSentWeeks() {
        assertThat(http.post("/body", "{'timeout':'P1W'}").details().get(0)).contains("days, hours, minutes");
        assertThat(http.post("/body", "{'ruledTimeout':'P1W'}").details().get(0))
                .contains("days, hours, minutes");
        assertThat(http.get("/query?timeout=P1W").details().get(0)).contains("days, hours, minutes");
    }

    @Test
    void listsAnEnumsConstantsAsTheApplicationsFormatterReadsThem() {
        Reply reply = http.get("/edited?size=SMALL").hasErrors("query size enum");

        assertThat(reply.details().get(0)).containsPattern("S\"?, \"?L").doesNotContain("SMALL");
        assertThat(reply.json().at("/errors/0/params/values/0").asString()).isEqualTo("SMALL");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /query?initial=ab                       | initial invalid | single character
            /query?uri=%25%5E                       | uri invalid     | valid URI
            /query?url=x                            | url invalid     | valid URL
            /query?address=x                        | address invalid | one field for each
            /stock?shelves[x]=1                     | shelves invalid | 1234
            /stock?sizes[x]=1                       | sizes invalid   | LARGE
            /stock?notes[it's]=1                    | notes invalid   | quotation marks
            /stock?tags[256]=1                      | tags invalid    | between 0 and 255
            /stock?tags[0]=a&tags[00]=b             | tags.0 invalid  | more than once
            /constrained?from=31.01.2030&seats=1e9  | seats integer   | whole number.
            /constrained?from=31.01.2030&seats=99999 | seats integer  | 32767
            /constrained?from=31.01.2030&ids=1,x    | ids invalid     | 1234
            """)
    void saysWhatIsWrongWithAFormsField(String request, String error, String words) {
        Reply reply = http.get(request.replace("[", "%5B").replace("]", "%5D")).hasErrors("query " + error);

        assertThat(reply.details().get(0)).contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'days':['x']                 | days.0 date_format          | 31.01.2030
            'secret':{}                  | secret instance_of          | text
            'locale':{}                  | locale instance_of          | en-US
            'shelves':{'99999999999':''} | shelves.99999999999 integer | 2147483647
            'months':{'x':''}            | months.x instance_of        | 2030-01
            'tagged':{}                  | tagged.kind required        | cash
            'keyed':{'car':{}}           | keyed any_of                | van
            'paired':['bag',{}]          | paired any_of               | box
            """)
    void saysWhatIsWrongWithABodysProperty(String member, String error, String words) {
        Reply reply = http.post("/body", "{" + member + "}").hasErrors("body " + error);

        assertThat(reply.details().get(0)).contains(words);
    }

    @Test
    void aLabelThatIsNamedLikeARuleIsNotAFormErrorsMessage() {
        assertThat(http.form("/visits", "date=x&email=x&name=Ann").ok().lines())
                .satisfiesExactly(
                        date -> assertThat(date).startsWith("date: ").contains("valid date"),
                        email -> assertThat(email).startsWith("email: ").contains("valid email address"));
    }

    @Test
    void aKeyThatNamesTheFieldTooIsAFormErrorsMessage() {
        assertThat(http.form("/visits", "email=a@b.example").ok().lines())
                .satisfiesExactly(
                        date -> assertThat(date).startsWith("required: ").contains("is required"),
                        name -> assertThat(name).isEqualTo("required: Tell us your name."));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
