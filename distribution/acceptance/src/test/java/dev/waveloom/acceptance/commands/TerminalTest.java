package dev.waveloom.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Cases;
import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A run in a real terminal, which is narrower than the progress bar. */
class TerminalTest {
    @TempDir
    Path folder;

    @Test
    @Timeout(300)
    void showsOneBarAndErasesItOnControlC() throws InterruptedException {
        Prerequisites.programs("the terminal test", "tmux");
        String script = "trap : INT; \"$0\" run \"$1\" --set time.end=1e5 >out; echo \"status $?\"; read -r key";
        Object[] command = {"sh", "-c", script, Waveloom.HOME.resolve("bin/waveloom"), Cases.example("oscillator.toml")
        };
        tmux(Stream.concat(Stream.of("new-session", "-d", "-x", 40, "-y", 20), Stream.of(command))
                .toArray());
        try {
            awaitScreen("\\] +0% window \\d{3}");
            assertThat(awaitScreen("\\] +0% window \\d{4}").strip())
                    .startsWith("[-----")
                    .hasLineCount(1);

            tmux("send-keys", "C-c");

            assertThat(awaitScreen("status \\d"))
                    .startsWith("error: interrupted at t = ")
                    .contains("status 130")
                    .doesNotContain("[---");
        } finally {
            tmux("kill-server");
        }
    }

    private String awaitScreen(String pattern) throws InterruptedException {
        while (true) {
            String screen = tmux("capture-pane", "-p");
            if (screen.matches("(?s).*(" + pattern + "|status \\d).*")) {
                return screen;
            }
            Thread.sleep(100);
        }
    }

    /** On a server of this test's own. */
    private String tmux(Object... arguments) {
        return Waveloom.in(folder)
                .program("tmux")
                .env("JAVA_OPTS", "-XX:TieredStopAtLevel=1")
                .run(Stream.concat(Stream.of("-S", "socket", "-f", "/dev/null"), Stream.of(arguments))
                        .toArray())
                .expect(0)
                .out();
    }
}
