package dev.waveloom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored sample is never rewritten. */
class ProgressTest {
    @Test
    void format1IsReadAndHalfAFileIsNotAndALaterFormatIsRefused(@TempDir Path folder) throws IOException {
        String stored = Resources.toString(Resources.getResource("progress-1.json"), UTF_8);
        Path file = Files.writeString(folder.resolve(".progress.json"), stored);

        Progress progress = Progress.read(folder).orElseThrow();
        assertThat(progress.position()).isEqualTo("30% done, at t = 0.3 of 1, in window 7, iteration 1");
        assertThat(progress.timeLeft()).isEqualTo("Time left: about 42 s.");
        assertThat(progress.activity()).isEqualTo("waiting for solver 'b' (for 1 s)");

        for (int cut = 0; cut < stored.lastIndexOf('}'); cut++) {
            Files.writeString(file, stored.substring(0, cut));
            assertThat(Progress.read(folder)).isEmpty();
        }

        Files.writeString(file, stored.replace("\"format\": 1", "\"format\": 2"));
        assertThatThrownBy(() -> Progress.read(folder)).hasMessageContaining("newer Waveloom");
    }
}
