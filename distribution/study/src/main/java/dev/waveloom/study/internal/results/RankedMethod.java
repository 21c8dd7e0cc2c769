package dev.waveloom.study.internal.results;

import dev.waveloom.study.run.RankingEntry;
import dev.waveloom.study.run.RunStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One line of a ranking. Methods that solved every problem come first, then those that refused some, then those that
 * failed some, by how many, and last those that solved none; within each of these, the score decides.
 *
 * @param place from 1; equal for a tie
 * @param score the geometric mean, over the problems that it solved, of its figure over the best one; 1 is the best
 * @param rows its runs, one for each problem
 */
public record RankedMethod(
        int place, String method, OptionalDouble score, int solved, int skipped, int failed, List<ResultRow> rows)
        implements RankingEntry {
    private static final Comparator<RankedMethod> BEST_FIRST = Comparator.comparing(
                    (RankedMethod standing) -> standing.solved == 0)
            .thenComparingInt(RankedMethod::failed)
            .thenComparingInt(RankedMethod::skipped)
            .thenComparingDouble(standing -> standing.score.orElse(Double.POSITIVE_INFINITY));

    static List<RankedMethod> rank(StudyDesign design, StudyDesign.Rank rank, List<ResultRow> rows) {
        Map<Map<String, String>, Double> best = new HashMap<>();
        Map<String, List<ResultRow>> byMethod = new LinkedHashMap<>();
        for (ResultRow row : rows) {
            figure(row, rank).ifPresent(value -> best.merge(design.apartFrom(rank.axis(), row), value, Math::min));
            byMethod.computeIfAbsent(row.at(rank.axis()), any -> new ArrayList<>())
                    .add(row);
        }
        List<RankedMethod> unplaced = new ArrayList<>();
        byMethod.forEach((method, own) -> {
            double logs = 0;
            int solved = 0;
            int skipped = 0;
            for (ResultRow row : own) {
                OptionalDouble figure = figure(row, rank);
                if (figure.isPresent()) {
                    double least = best.getOrDefault(design.apartFrom(rank.axis(), row), figure.getAsDouble());
                    logs += figure.getAsDouble() == least ? 0 : Math.log(figure.getAsDouble() / least);
                    solved++;
                } else if (row.status() == RunStatus.SKIPPED) {
                    skipped++;
                }
            }
            OptionalDouble score = solved == 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.exp(logs / solved));
            unplaced.add(new RankedMethod(0, method, score, solved, skipped, own.size() - solved - skipped, own));
        });
        unplaced.sort(BEST_FIRST);
        List<RankedMethod> placed = new ArrayList<>();
        for (RankedMethod next : unplaced) {
            int above = placed.size();
            boolean tie = above > 0 && BEST_FIRST.compare(placed.get(above - 1), next) == 0;
            int place = tie ? placed.get(above - 1).place : above + 1;
            placed.add(new RankedMethod(
                    place, next.method, next.score, next.solved, next.skipped, next.failed, next.rows));
        }
        return placed;
    }

    private static OptionalDouble figure(ResultRow row, StudyDesign.Rank rank) {
        return row.status() == RunStatus.CONVERGED
                ? row.number(rank.by()).stream().map(Math::abs).findAny()
                : OptionalDouble.empty();
    }
}
