package dev.waveloom.slurm.internal;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What {@code scontrol --oneliner show job} says of one job, or of some tasks of an array. */
public record JobRecord(String text) {
    private static final Pattern START = Pattern.compile("(?m)^(?=JobId=\\d)");
    private static final Pattern RANGE = Pattern.compile("(\\d+)(?:-(\\d+)(?::(\\d+))?)?");

    static List<JobRecord> all(String answer) {
        return Splitter.on(START)
                .splitToStream(answer)
                .filter(text -> text.startsWith("JobId="))
                .map(JobRecord::new)
                .toList();
    }

    /** The indices in a list such as {@code 1,4-10:2%3}; 0 alone for a job that is no array. */
    static IntStream indices(String list) {
        return list.isEmpty()
                ? IntStream.of(0)
                : RANGE.matcher(list.replaceFirst("%.*", "")).results().flatMapToInt(JobRecord::indices);
    }

    /** A value without spaces; empty if the key is missing. */
    public String get(String key) {
        return Pattern.compile("(?:^| )" + key + "=(\\S*)")
                .matcher(text)
                .results()
                .findFirst()
                .map(entry -> entry.group(1))
                .orElse("");
    }

    /** A count, or a time in seconds since 1970; none for words such as {@code Unknown}. */
    public OptionalLong number(String key) {
        String value = get(key);
        return value.matches("\\d{1,18}") ? OptionalLong.of(Long.parseLong(value)) : OptionalLong.empty();
    }

    public boolean isRunning() {
        return get("JobState").equals("RUNNING");
    }

    /** Slurm shows this time only where jobs can be pre-empted. */
    public boolean isPreemptible() {
        return number("PreemptEligibleTime").isPresent();
    }

    /** Also within its grace time, when it still runs. */
    public boolean isPreempted() {
        return number("PreemptTime").isPresent();
    }

    List<JobStatus> tasks(String cluster) {
        JobId job = new JobId(get("ArrayJobId").isEmpty() ? get("JobId") : get("ArrayJobId"), cluster);
        String state = get("JobState");
        String reason = get("Reason");
        return indices(get("ArrayTaskId"))
                .mapToObj(index -> new JobStatus(job, index, state, reason))
                .toList();
    }

    private static IntStream indices(MatchResult range) {
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
        return IntStream.iterate(first, index -> index <= last, index -> index + step);
    }
}
