package dev.waveloom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvFieldTest {
    private static final int VERTICES = 3;

    @TempDir
    private Path folder;

    @Test
    void aTableThatIsCutAnywhereGivesItsWholeTimes() throws IOException {
        String table = table(4);
        for (int cut = table(1).length(); cut <= table.length(); cut++) {
            String kept = table.substring(0, cut);
            long times = (kept.chars().filter(c -> c == '\n').count() - 1) / VERTICES;
            for (String tail : new String[] {"", "\0".repeat(700)}) {
                JsonArray frames = frames(kept + tail);

                assertThat(frames).as(kept).hasSize((int) times);
                assertThat(frames.get((int) times - 1)
                                .getAsJsonObject()
                                .get("max")
                                .getAsDouble())
                        .isEqualTo(times - 1 + 20.25);
            }
        }
    }

    @Test
    void aLongRunIsShownAtEvenDistancesFromItsStartToItsEnd() throws IOException {
        assertThat(frames(table(5001)))
                .map(frame -> frame.getAsJsonObject().get("time").getAsDouble())
                .isEqualTo(IntStream.rangeClosed(0, 100)
                        .mapToObj(k -> 50 * k / 10.0)
                        .toList());
    }

    private static String table(int times) {
        StringBuilder text = new StringBuilder("time,vertex,x,value\n");
        for (int k = 0; k < times; k++) {
            for (int vertex = 0; vertex < VERTICES; vertex++) {
                text.append(k / 10.0 + "," + vertex + "," + vertex + "," + (k + 10 * vertex + 0.25) + "\n");
            }
        }
        return text.toString();
    }

    private JsonArray frames(String table) throws IOException {
        Path path = Files.writeString(folder.resolve("f.csv"), table);
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            FieldView view =
                    FieldView.of("f", new CsvField(path, file), 200_000).orElseThrow();
            return JsonParser.parseString(view.json()).getAsJsonObject().getAsJsonArray("frames");
        }
    }
}
