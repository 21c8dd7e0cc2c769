package dev.waveloom.input.internal.text;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Wording that does not depend on the locale. */
public final class Words {
    private Words() {}

    /** A time or a coordinate: up to 12 digits, with no trailing zeros. */
    public static String exact(double value) {
        return rounded(value, 12);
    }

    /** A measured figure, to three digits. */
    public static String brief(double value) {
        return rounded(value, 3);
    }

    /** Coordinates in brackets. */
    public static String position(double[] coordinates) {
        return Arrays.stream(coordinates).mapToObj(Words::exact).collect(Collectors.joining(", ", "(", ")"));
    }

    /** A count with its noun, as in "1 step" and "2 steps". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** A span of time, in the one unit that suits it. */
    public static String duration(double seconds) {
        if (seconds < 100) {
            return Math.round(seconds) + " s";
        }
        return seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
    }

    /** Names in quotes, joined by commas. */
    public static String quoted(Collection<String> names) {
        return names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "));
    }

    /** An enum constant as a case file spells it. */
    public static String kebab(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Why a file operation failed, without the path that Java often gives in place of a reason. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (reason == null) {
            return e.getClass().getSimpleName();
        }
        return e instanceof FileNotFoundException ? reason.replaceFirst("^.* \\((.*)\\)$", "$1") : reason;
    }

    /** The file and the cause, for a caller that does not know which of its files has failed. */
    public static String fileAndCause(Exception e) {
        Throwable fault = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
        return fault instanceof FileSystemException system && system.getFile() != null
                ? system.getFile() + ": " + cause(system)
                : String.valueOf(fault == null ? e : fault.getMessage());
    }

    /** What to do about a heap that is too small. */
    public static String moreMemory() {
        return "Java may use " + Runtime.getRuntime().maxMemory() / (1 << 20) + " MB; make the case smaller (meshes,"
                + " steps, quasi-Newton columns), or allow more with JAVA_OPTS=-Xmx<size>";
    }

    private static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = decimal.precision() - decimal.scale() - 1;
        boolean plain = exponent >= (digits > 3 ? -4 : -2) && exponent < Math.max(digits, 6);
        return plain ? decimal.toPlainString() : decimal.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
