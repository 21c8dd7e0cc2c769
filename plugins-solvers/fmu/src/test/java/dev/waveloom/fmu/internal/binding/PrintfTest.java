package dev.waveloom.fmu.internal.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PrintfTest {
    @Test
    void takesRealsAndIntegersEachInTheirOrder() {
        assertThat(Printf.format(
                        "%d of %lu at t = %.*g, 5%% $1 %d",
                        List.of(0.25, 0.0).iterator(),
                        List.of(0x1FFFFFFFFL, 1L << 33, 6L, 7L).iterator()))
                .isEqualTo("-1 of 8589934592 at t = 0.25, 5% $1 7");
    }
}
