package dev.waveloom.calculix.internal.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.LongPredicate;

/**
 * The {@code .frd} and {@code .dat} files of a run, joined from those of its accepted jobs. After each job they are
 * whole, as one job would have written them.
 */
public final class JoinedResults {
    private static final String BLOCK = "    1PSTEP";
    private static final String END = " 9999\n";

    private final Path frd;
    private final Path dat;
    private long frdLength;
    private long datLength;
    private long blocks;
    private long frames;

    /** The blocks of the latest step, if that was left out: a job ends with its last step, whatever the frequency. */
    private String leftOut = "";

    public JoinedResults(Path folder, String name) {
        frd = folder.resolve(name + ".frd");
        dat = folder.resolve(name + ".dat");
    }

    /** Appends a job's results; of its {@code .frd} file, the steps whose numbers are wanted. */
    public void append(JobResult job, LongPredicate wanted) throws IOException {
        if (!job.dat().isEmpty()) {
            datLength = write(dat, datLength, job.dat(), "");
        }
        String text = job.frd();
        int first = text.indexOf(BLOCK);
        if (first >= 0) {
            String mesh = frdLength == 0 ? text.substring(0, first) : "";
            int end = text.endsWith(END) ? text.length() - END.length() : text.length();
            frdLength = write(frd, frdLength, mesh + renumbered(text.substring(first, end), wanted), END);
        }
    }

    /** Adds the last step. A run that is resumed for longer goes on without it. */
    public void finish() throws IOException {
        if (!leftOut.isEmpty()) {
            write(frd, frdLength, renumbered(leftOut, step -> true), END);
        }
    }

    /** Saves where the files end, once they are on the disk up to there. */
    public void save(StateWriter state) throws IOException {
        for (Path file : List.of(frd, dat)) {
            if (Files.exists(file)) {
                try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
                    open.getFD().sync();
                }
            }
        }
        state.putLong("frd-length", frdLength);
        state.putLong("dat-length", datLength);
        state.putLong("blocks", blocks);
        state.putLong("frames", frames);
        state.putBytes("left-out", leftOut.getBytes(ISO_8859_1));
    }

    /** Goes back to a saved end, and returns whether the files reach that far. One that does not begins anew. */
    public boolean load(StateReader state) {
        frdLength = state.getLong("frd-length");
        datLength = state.getLong("dat-length");
        blocks = state.getLong("blocks");
        frames = state.getLong("frames");
        leftOut = new String(state.getBytes("left-out"), ISO_8859_1);
        boolean whole = true;
        if (frd.toFile().length() < frdLength) {
            frdLength = 0;
            leftOut = "";
            whole = false;
        }
        if (dat.toFile().length() < datLength) {
            datLength = 0;
            whole = false;
        }
        return whole;
    }

    /**
     * A block's first line has its number in columns 25 to 36, and then those of its increment and its step. The second
     * has the number of its frame, which all blocks of an increment share, in columns 8 to 12 (plus 100) and 59 to 63.
     */
    private String renumbered(String text, LongPredicate wanted) {
        StringBuilder kept = new StringBuilder();
        StringBuilder skipped = new StringBuilder();
        String increment = "";
        for (String block : text.split("(?=" + BLOCK + ")", -1)) {
            boolean opensFrame = !block.substring(36, 60).equals(increment);
            increment = block.substring(36, 60);
            if (opensFrame) {
                skipped.setLength(0);
            }
            if (!wanted.test(Long.parseLong(block.substring(48, 60).strip()))) {
                skipped.append(block);
                continue;
            }
            frames += opensFrame ? 1 : 0;
            int second = block.indexOf('\n') + 1;
            kept.append(new StringBuilder(block)
                    .replace(24, 36, String.format(Locale.ROOT, "%12d", ++blocks))
                    .replace(second + 7, second + 12, String.format(Locale.ROOT, "%5d", (100 + frames) % 100_000))
                    .replace(second + 58, second + 63, String.format(Locale.ROOT, "%5d", frames % 100_000)));
        }
        leftOut = skipped.toString();
        return kept.toString();
    }

    /** Replaces all after an offset, and returns where the text ends and the trailer starts. */
    private static long write(Path file, long offset, String text, String trailer) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(offset);
            out.write((text + trailer).getBytes(ISO_8859_1));
            out.setLength(out.getFilePointer());
        }
        return offset + text.length();
    }
}
