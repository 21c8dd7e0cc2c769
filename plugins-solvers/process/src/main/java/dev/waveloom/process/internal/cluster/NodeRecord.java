package dev.waveloom.process.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What {@code scontrol show node} says of a node; nothing if it cannot be asked. */
record NodeRecord(String text) {
    /** A study's many runs ask the controller once. */
    private static final Map<String, NodeRecord> KNOWN = new ConcurrentHashMap<>();

    static NodeRecord of(String node) {
        return KNOWN.computeIfAbsent(node, NodeRecord::ask);
    }

    Optional<String> address() {
        return find("NodeAddr", "\\S+");
    }

    /** More than 1 where Slurm counts hardware threads as CPUs. */
    int cpusPerCore() {
        return Math.max(1, count("CPUTot") / (count("Sockets") * count("CoresPerSocket")));
    }

    private int count(String key) {
        return find(key, "[1-9]\\d{0,3}").map(Integer::valueOf).orElse(1);
    }

    private Optional<String> find(String key, String value) {
        return Pattern.compile("\\b" + key + "=(" + value + ")")
                .matcher(text)
                .results()
                .findFirst()
                .map(entry -> entry.group(1));
    }

    private static NodeRecord ask(String node) {
        try {
            Process scontrol = new ProcessBuilder("scontrol", "show", "node", node)
                    .redirectErrorStream(true)
                    .start();
            return new NodeRecord(new String(scontrol.getInputStream().readAllBytes(), UTF_8));
        } catch (IOException e) {
            return new NodeRecord("");
        }
    }
}
