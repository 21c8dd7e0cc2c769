package dev.waveloom.nd4j.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class NativeSettingsTest {
    @TempDir
    Path temporary;

    @Test
    void laterRunsFindTheSameFolder() throws IOException {
        Path cache = NativeSettings.cacheIn(temporary);

        assertThat(NativeSettings.cacheIn(temporary)).isEqualTo(cache);
        assertThat(temporary.toFile().listFiles()).containsExactly(cache.toFile());
    }

    @Test
    void aFolderThatOthersCanWriteIsRefused() throws IOException {
        Files.setPosixFilePermissions(NativeSettings.cacheIn(temporary), PosixFilePermissions.fromString("rwxrwxrwx"));

        assertThatThrownBy(() -> NativeSettings.cacheIn(temporary))
                .hasMessageContainingAll("only you can enter", "-Dorg.bytedeco.javacpp.cachedir=");
    }

    @Test
    void aLinkInItsPlaceIsRefused(@TempDir Path elsewhere) throws IOException {
        Path cache = NativeSettings.cacheIn(temporary);
        Files.delete(cache);
        Files.createSymbolicLink(cache, elsewhere);

        assertThatThrownBy(() -> NativeSettings.cacheIn(temporary)).hasMessageContaining("only you can enter");
    }
}
