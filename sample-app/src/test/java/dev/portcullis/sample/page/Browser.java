package dev.portcullis.sample.page;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.support.ui.Select;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless Chromium that can reach nothing but loopback. */
record Browser(ChromeDriver driver) implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Skips the test unless the browser and its driver are on the PATH. Selenium is told both, so it fetches neither. */
    static Browser start() {
        Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
        Optional<File> driver = onPath("chromedriver");
        assumeTrue(browser.isPresent() && driver.isPresent(), "Chromium and chromedriver are not both on the PATH.");

        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-first-run",
                        "--hide-scrollbars",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--force-prefers-reduced-motion",
                        "--accept-lang=en");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium's sandbox refuses to run as root.
            options.addArguments("--no-sandbox");
        }
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
        return new Browser(new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driver.orElseThrow())
                        .build(),
                options));
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 600));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** The text of each element that matches. */
    List<String> texts(String selector) {
        return strings("return [...document.querySelectorAll(arguments[0])].map(one => one.textContent)", selector);
    }

    String text(String selector) {
        return String.join("", texts(selector));
    }

    List<String> strings(String script, Object... arguments) {
        return ((List<?>) driver.executeScript(script, arguments))
                .stream().map(String::valueOf).toList();
    }

    /** Puts text in place of what a field holds, as pasting does. */
    void paste(String selector, String text) {
        driver.executeScript("arguments[0].focus(); arguments[0].select()", find(selector));
        driver.executeCdpCommand("Input.insertText", Map.of("text", text));
    }

    /** Types wherever the focus is. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Presses Tab until an element has the focus, and fails if it never does. */
    void tabTo(String selector) {
        WebElement wanted = find(selector);
        for (int presses = 0; !driver.switchTo().activeElement().equals(wanted); presses++) {
            if (presses == 30) {
                throw new AssertionError("Tab does not reach " + selector);
            }
            press(Keys.TAB);
        }
    }

    void choose(String selector, String option) {
        new Select(find(selector)).selectByVisibleText(option);
    }

    void await(BooleanSupplier condition) {
        new WebDriverWait(driver, PATIENCE, Duration.ofMillis(50))
                .ignoring(StaleElementReferenceException.class)
                .withMessage(() -> "the page says: " + find("body").getText())
                .until(ignored -> condition.getAsBoolean());
    }

    /** Script errors and blocked loads since the last call. The refusals that forms expect are left out. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches(".* responded with a status of (400|422) .*"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
