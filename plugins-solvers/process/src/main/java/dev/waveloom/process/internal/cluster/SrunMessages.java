package dev.waveloom.process.internal.cluster;

import java.util.Optional;
import java.util.regex.Pattern;

/** Reads from a program's log which of its ranks or nodes went first. Those that follow were ended for it. */
public final class SrunMessages {
    private static final Pattern LOSS =
            Pattern.compile("(?m)^srun: error: (?:Node failure on (\\S+)|(\\S+): task(s?) ([\\d,-]+): (.*\\S))");

    private SrunMessages() {}

    public static Optional<String> firstLoss(String log) {
        return LOSS.matcher(log)
                .results()
                .findFirst()
                .map(loss -> loss.group(1) != null
                        ? "node " + loss.group(1) + " was lost"
                        : "it lost rank" + loss.group(3) + " " + loss.group(4) + " on node " + loss.group(2) + " ("
                                + loss.group(5) + ")");
    }
}
