package dev.portcullis.sample.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.sample.RunningShop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

/** With {@code -Dscreenshot=../docs/playground.png}, this also takes the README's picture. */
class FrontPageTest extends RunningShop {

    private static final String MARKUP = "<img src=x onerror=alert(1)><b>bold</b>";

    private static Browser browser;

    @BeforeEach
    void open() {
        if (browser == null) {
            browser = Browser.start();
        }
        browser.resize(1280, 900);
        browser.driver().get(shop.url("/"));
        awaitResults();
    }

    @AfterEach
    void noScriptFailedAndNothingWasBlocked() {
        if (browser != null) {
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
            browser = null;
        }
    }

    private static void awaitResults() {
        browser.await(() -> !browser.texts("#results[aria-busy=false]").isEmpty());
    }

    private static void tryOut(String schema, String data) {
        browser.paste("#schema", schema);
        browser.paste("#data", data);
        awaitResults();
    }

    private static void submit() {
        browser.find("#signup button").click();
        browser.await(() -> !browser.text("#signup-status").isEmpty());
    }

    @Test
    void theFormShowsEachErrorBesideItsField() {
        browser.paste("#email", "taken@example.com");
        browser.paste("#tags", "tea, green tea");
        submit();

        assertThat(browser.text("#name + .errors")).isEqualTo("The name is required.");
        assertThat(browser.text("#email + .errors")).isEqualTo("The email address is already taken.");
        assertThat(browser.text("#age + .errors")).isEmpty();
        assertThat(browser.text("#tags + .errors")).startsWith("green tea: The tag ");
        assertThat(browser.strings("return [...document.querySelectorAll('[aria-invalid]')].map(one => one.id)"))
                .containsExactly("name", "email", "tags");
        assertThat(browser.driver().switchTo().activeElement()).isEqualTo(browser.find("#name"));
    }

    @Test
    void theLanguageSwitchTranslatesLabelsErrorsAndViolations() {
        submit();
        browser.choose("#language", "Deutsch");

        browser.await(() -> browser.text("#name + .errors").equals("Das Feld „Name“ ist erforderlich."));
        browser.await(() -> browser.text("label[for=age]").equals("Alter"));
        awaitResults();
        assertThat(browser.text("#violations")).contains("muss eine gültige E-Mail-Adresse sein");
    }

    @Test
    void oneCanSignUpWithTheKeyboardAlone() {
        browser.tabTo("#name");
        browser.press("Ada", Keys.TAB, "keys@example.com", Keys.TAB, "17", Keys.ENTER);
        browser.await(() -> !browser.text("#age + .errors").isEmpty());
        browser.press(Keys.END, Keys.BACK_SPACE, "8", Keys.ENTER);

        browser.await(() -> browser.text("#signup-status").equals("Your account is ready."));
        assertThat(browser.text("#signup .errors")).isEmpty();
        assertThat(shop.get("/users?limit=1").text()).contains("keys@example.com", "\"age\":18");
    }

    @Test
    void thePlaygroundWorksWithTheKeyboardAlone() {
        browser.tabTo("[value=rules]");
        browser.press(Keys.ARROW_RIGHT);
        awaitResults();
        assertThat(browser.texts("#violations .path")).contains("retries");

        browser.tabTo("[name=unknownFields]");
        browser.press("s");
        awaitResults();
        assertThat(browser.texts("#violations .path")).contains("retries").doesNotContain("timeout");
        List.of("#data", "#normalized", "#exported").forEach(browser::tabTo);
    }

    @Test
    void resultsFollowTheEditors() {
        tryOut("age: required|integer|min:18", "{\"age\": \"17\"}");
        assertThat(browser.texts("#violations li > *")).containsExactly("age", "min", "The age must be at least 18.");
        assertThat(browser.text("#exported")).contains("\"minimum\": 18");

        browser.paste("#data", "age: '12345678901234567890'");
        awaitResults();
        assertThat(browser.text("#verdict")).isEqualTo("Valid");
        assertThat(browser.text("#normalized")).isEqualTo("{\n  \"age\": 12345678901234567890\n}");
    }

    @Test
    void aMistakeIsShownUnderItsEditorInPlaceOfOldResults() {
        tryOut("name: requird", "{}");
        assertThat(browser.text("#schema-mistake")).contains("requird", "Did you mean \"required\"?");
        assertThat(browser.text("#violations, #normalized, #exported")).isEmpty();

        tryOut("name: required", "{\"name\": }");
        assertThat(browser.text("#schema-mistake")).isEmpty();
        assertThat(browser.text("#data-mistake")).contains("line 1, column 10");
    }

    @Test
    void switchingTheSchemaLanguageLosesNoText() {
        tryOut("mine: required", "{}");
        browser.find("[value=json-schema]").click();
        browser.find("[value=rules]").click();

        assertThat(browser.find("#schema").getDomProperty("value")).isEqualTo("mine: required");
    }

    @Test
    void everyExampleShowsWhatItIsThereFor() {
        Map<String, String> shown = new LinkedHashMap<>();
        for (String example : browser.texts("#example option")) {
            browser.choose("#example", example);
            awaitResults();
            List<String> codes = browser.texts("#violations > li > .rule");
            shown.put(example, codes.isEmpty() ? browser.text("#verdict") : String.join(" ", codes));
        }

        assertThat(shown)
                .isEqualTo(Map.of(
                        "An order with nested items", "email regex between required_if",
                        "Dates, passwords and your own words", "before after password accepted",
                        "Cleaning up valid data", "Valid",
                        "A typo in a rule", "Not checked",
                        "Coercion and defaults", "max string prohibited",
                        "Variants chosen by a key", "digits date_format",
                        "A recursive menu", "required uri",
                        "One of two shapes", "one_of"));
    }

    @Test
    void markupInAFieldsNameStaysText() {
        tryOut("'*': integer|msg:" + MARKUP + " :input", "{\"" + MARKUP + "\": \"" + MARKUP + "\"}");
        assertThat(browser.text("#violations .path")).isEqualTo(MARKUP);
        assertThat(browser.text("#violations p")).isEqualTo(MARKUP + " " + MARKUP);
        assertThat(browser.text("#normalized")).contains(MARKUP);
        assertThat(browser.texts("main img, main b")).isEmpty();

        tryOut("'" + MARKUP + "': required", "{}");
        assertThat(browser.text("#exported")).contains(MARKUP);
        assertThat(browser.texts("main img, main b")).isEmpty();

        tryOut("'" + MARKUP + "': <b>", "{}");
        browser.paste("#tags", MARKUP);
        submit();
        assertThat(browser.text("#schema-mistake")).contains(MARKUP);
        assertThat(browser.text("#tags + .errors")).contains(MARKUP);
        assertThat(browser.texts("main img, main b")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {320, 390, 768, 1280})
    void nothingSticksOutOfTheScreen(int width) {
        browser.resize(width, 800);
        tryOut("'*': integer", "{\"" + "long".repeat(40) + "\": true}");

        assertThat(browser.driver().executeScript("return document.documentElement.scrollWidth"))
                .matches(used -> ((Number) used).intValue() <= width);
    }

    @Test
    void loadsNothingFromElsewhere() {
        assertThat(loaded()).isNotEmpty().allMatch(url -> url.startsWith(shop.url("/")));
    }

    @Test
    void theLinkLeadsToSwaggerUiWithTheShopsOperations() {
        browser.find("a[href='swagger-ui.html']").click();

        browser.await(() -> browser.text(".opblock-summary-path").contains("/orders"));
        assertThat(loaded()).isNotEmpty().allMatch(url -> url.startsWith(shop.url("/")));
    }

    private static List<String> loaded() {
        return browser.strings("return performance.getEntriesByType('resource').map(entry => entry.name)");
    }

    @Test
    void showsTheMethodThatReallyAnswers() throws IOException {
        assertThat(Files.readString(Path.of("src/main/java/dev/portcullis/sample/users/UserController.java")))
                .containsIgnoringWhitespaces(browser.text("#method"));
    }

    @Test
    void opensOnAnExampleWithAllThreeResults() throws IOException {
        assertThat(browser.text("#verdict")).isEqualTo("4 violations");
        assertThat(browser.text("#normalized")).contains("\"Ada Lovelace\"");
        assertThat(browser.text("#exported")).contains("\"$schema\"");

        String screenshot = System.getProperty("screenshot");
        if (screenshot != null) {
            browser.resize(1280, 916);
            browser.driver().executeScript("document.getElementById('playground').scrollIntoView()");
            Files.write(Path.of(screenshot), browser.driver().getScreenshotAs(OutputType.BYTES));
        }
    }
}
