package dev.waveloom.acceptance.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** The system's Chromium, without a window, which notes every error and every request of its pages. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    /** Starts it, with a folder for its profile and one for what it saves. */
    Browser(String suite, Path profile, Path downloads) {
        Prerequisites.programs(suite, "chromium", "chromedriver");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=" + profile)
                .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        driver.get("about:blank");
        errors();
        requests();
    }

    /** Opens a page, and asserts that it asks for nothing else and meets no error. */
    void openCleanly(Path page) {
        open(page);
        assertThat(errors()).isEmpty();
        assertThat(requests()).containsExactly(driver.getCurrentUrl());
    }

    void open(Path page) {
        driver.get(page.toUri().toString());
    }

    void resize(int width) {
        driver.manage().window().setSize(new Dimension(width, 900));
    }

    List<WebElement> find(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** The text of each element that a selector finds, hidden or not. */
    List<String> texts(String selector) {
        Object texts = driver.executeScript(
                "return Array.from(document.querySelectorAll(arguments[0]), node => node.textContent)", selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    /** What the console has shown since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(Object::toString)
                .toList();
    }

    /** The addresses that pages have asked for since the last call, less the browser's own and those that hold their data. */
    List<String> requests() {
        return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                .map(entry -> JsonParser.parseString(entry.getMessage())
                        .getAsJsonObject()
                        .getAsJsonObject("message"))
                .filter(event -> event.get("method").getAsString().equals("Network.requestWillBeSent"))
                .map(event -> event.getAsJsonObject("params")
                        .getAsJsonObject("request")
                        .get("url")
                        .getAsString())
                .filter(address -> !address.matches("(?s)(data|blob|chrome[a-z-]*):.*"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    private static File onPath(String program) {
        return new File(Waveloom.in(Waveloom.HOME)
                .program("sh")
                .run("-c", "command -v \"$0\"", program)
                .out()
                .strip());
    }
}
