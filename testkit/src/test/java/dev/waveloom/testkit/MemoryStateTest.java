package dev.waveloom.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoryStateTest {
    /** Else a plugin that looks for its children with has would pass its contract, and lose them when a run resumes. */
    @Test
    void hasValuesButNotChildrenAsARestartFileDoes() {
        MemoryState state = new MemoryState();
        state.writer().child("history").putLong("count", 3);

        assertThat(state.reader().has("history")).isFalse();
        assertThat(state.reader().child("history").has("count")).isTrue();
    }
}
