package dev.waveloom.calculix.internal.job;

import dev.waveloom.api.solver.InputRejectedException;
import dev.waveloom.calculix.internal.deck.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A job's {@code .dat} file: the values at the coupled nodes, and whatever else the deck asks for. */
final class PrintedResults {
    private static final Pattern HEADER = Pattern.compile(" *(.*) for set " + JobDeck.SET + " and time +(\\S+) *");
    private static final Pattern BLANKS = Pattern.compile(" +");

    private final Map<NodalVariable, List<double[]>> blocks = new EnumMap<>(NodalVariable.class);
    private final StringBuilder rest = new StringBuilder();
    private double time;

    PrintedResults(String text, int[] nodes, int dimensions) {
        Iterator<String> lines = text.lines().iterator();
        while (lines.hasNext()) {
            String line = lines.next();
            Matcher header = HEADER.matcher(line);
            Optional<NodalVariable> variable = Arrays.stream(NodalVariable.values())
                    .filter(any -> line.contains(JobDeck.SET) && header.matches())
                    .filter(any -> header.group(1).startsWith(any.title()))
                    .findFirst();
            if (variable.isPresent()) {
                time = Line.parseReal(header.group(2));
                double[] values = block(lines, nodes, variable.get().components(dimensions));
                blocks.computeIfAbsent(variable.get(), any -> new ArrayList<>()).add(values);
            } else if (!line.isBlank() || rest.length() < 2 || rest.charAt(rest.length() - 2) != '\n') {
                rest.append(line).append('\n');
            }
        }
    }

    /** A variable's nodal array at the end of each step. */
    List<double[]> of(NodalVariable variable) {
        return blocks.getOrDefault(variable, List.of());
    }

    /** The total time of the last block. */
    double time() {
        return time;
    }

    /** The text that the deck itself has asked for. */
    String rest() {
        return rest.toString().isBlank() ? "" : rest.toString().stripTrailing() + "\n";
    }

    private static double[] block(Iterator<String> lines, int[] nodes, int components) {
        double[] values = new double[nodes.length * components];
        for (int read = 0; read < nodes.length; ) {
            String line = lines.hasNext() ? lines.next().strip() : "nothing";
            if (!line.isEmpty()) {
                String[] words = BLANKS.split(line, -1);
                try {
                    int index = Arrays.binarySearch(nodes, Integer.parseInt(words[0]));
                    for (int k = 0; k < components; k++) {
                        values[index * components + k] = Line.parseReal(words[k + 1]);
                    }
                } catch (NumberFormatException | IndexOutOfBoundsException e) {
                    throw new InputRejectedException("CalculiX printed '" + line + "' for a coupled node");
                }
                read++;
            }
        }
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new InputRejectedException("CalculiX's result is not finite");
        }
        return values;
    }
}
