package dev.waveloom.calculix.internal.job;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Reads a job's {@code .rout} file step by step. It has Fortran records, each between two copies of its length, and
 * each step starts with the same record.
 *
 * <p>It has the nodal unknowns in full, where the {@code .dat} file has seven digits: too few for a change of 0.01 K
 * at 300 K. Its layout is not documented, so the unknowns are found as the record that agrees with all printed digits.
 */
final class RestartFile implements Closeable {
    /** Half a unit of the seventh digit, with some room. */
    private static final double PRINTED_PRECISION = 5.1e-7;

    /** A node has a temperature and three displacements, and in some models up to four unknowns more. */
    private static final int MIN_UNKNOWNS = 4;

    private static final int MAX_UNKNOWNS = 8;

    private final InputStream in;
    private final byte[] opening;
    private final List<byte[]> records = new ArrayList<>();

    RestartFile(Path file) throws IOException {
        in = new BufferedInputStream(Files.newInputStream(file));
        try {
            opening = nextRecord().orElseThrow(EOFException::new);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Goes on to the next step. */
    void nextStep() throws IOException {
        records.clear();
        records.add(opening);
        Optional<byte[]> record = nextRecord();
        while (record.isPresent() && !Arrays.equals(record.get(), opening)) {
            records.add(record.get());
            record = nextRecord();
        }
        if (records.size() == 1) {
            throw new EOFException("the restart file has too few steps");
        }
    }

    /** A restart file of this step alone. */
    byte[] bytes() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        for (byte[] record : records) {
            byte[] length =
                    buffer(new byte[Integer.BYTES]).putInt(record.length).array();
            file.writeBytes(length);
            file.writeBytes(record);
            file.writeBytes(length);
        }
        return file.toByteArray();
    }

    /** A printed nodal array of this step in full precision; or as it is, if it is not found. */
    double[] refine(double[] printed, int[] nodes, int firstDegree) {
        int components = printed.length / nodes.length;
        double[] full = new double[printed.length];
        // From the end, since the initial temperatures come earlier, and may agree to seven digits too.
        for (int k = records.size() - 1; k >= 0 && firstDegree >= 0; k--) {
            DoubleBuffer all = buffer(records.get(k)).asDoubleBuffer();
            for (int unknowns = MIN_UNKNOWNS; unknowns <= MAX_UNKNOWNS; unknowns++) {
                boolean agrees = all.limit() % unknowns == 0 && all.limit() / unknowns >= nodes[nodes.length - 1];
                for (int i = 0; agrees && i < full.length; i++) {
                    full[i] = all.get((nodes[i / components] - 1) * unknowns + firstDegree + i % components);
                    agrees = Math.abs(full[i] - printed[i]) <= PRINTED_PRECISION * Math.abs(printed[i]);
                }
                if (agrees) {
                    return full;
                }
            }
        }
        return printed;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private Optional<byte[]> nextRecord() throws IOException {
        byte[] before = in.readNBytes(Integer.BYTES);
        if (before.length == 0) {
            return Optional.empty();
        }
        int length = before.length == Integer.BYTES ? buffer(before).getInt() : -1;
        byte[] record = in.readNBytes(Math.max(0, length));
        if (length < 0 || !Arrays.equals(before, in.readNBytes(Integer.BYTES))) {
            throw new EOFException("the restart file is cut short, or has a record of more than 2 GB");
        }
        return Optional.of(record);
    }

    private static ByteBuffer buffer(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
    }
}
