package dev.waveloom.fuzzing.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** One to three random changes to a valid sample, which the seed decides. */
public final class Mutations {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\w-]*+");
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.e-]*+");
    private static final Pattern LINE = Pattern.compile("[^\\n]++\\n?");
    private static final List<String> NUMBERS = List.of(
            "", "0", "-1", "1", "7", "0.5", "1,5", "1e308", "1e999", "1e-320", "NaN", "2147483647", "4294967296");
    private static final String SIGNS = "\n\r\t \0,;:=*#$&<>/\\{}[]()\"'-.e0\u00e9\u2028\ufeff";

    private final SplittableRandom random;

    private Mutations(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Changes characters, words, numbers and lines. A piece may be repeated thousands of times. */
    public static String ofText(String sample, long seed) {
        Mutations mutations = new Mutations(seed);
        String text = sample;
        for (int left = mutations.count(); left > 0 && !text.isEmpty(); left--) {
            text = mutations.change(text, sample);
        }
        return text;
    }

    /** Changes the bytes from an index on. */
    public static byte[] ofBytes(byte[] sample, int from, long seed) {
        Mutations mutations = new Mutations(seed);
        byte[] bytes = sample.clone();
        for (int left = mutations.count(); left > 0 && bytes.length > from + Long.BYTES; left--) {
            bytes = mutations.change(bytes, from);
        }
        return bytes;
    }

    private int count() {
        return Math.max(1, random.nextInt(-1, 4));
    }

    private String change(String text, String sample) {
        int at = random.nextInt(text.length());
        int end = Math.min(text.length(), at + 1 + random.nextInt(12));
        String head = text.substring(0, at);
        return switch (random.nextInt(10)) {
            case 0 -> head + text.substring(random.nextInt(8) == 0 ? text.length() : end);
            case 1 -> head + SIGNS.charAt(random.nextInt(SIGNS.length())) + text.substring(at);
            case 2 -> head + text.substring(at, end).repeat(1 << random.nextInt(1, 15)) + text.substring(end);
            case 3, 4 -> replace(text, NUMBER, NUMBERS.get(random.nextInt(NUMBERS.size())));
            case 5, 6 -> replace(text, WORD, any(sample, WORD).group());
            case 7 -> replace(text, LINE, "");
            case 8 -> replace(text, LINE, any(sample, LINE).group());
            default -> {
                int start = any(text, LINE).start();
                yield text.substring(0, start) + any(sample, LINE).group() + text.substring(start);
            }
        };
    }

    private String replace(String text, Pattern kind, String replacement) {
        MatchResult found = any(text, kind);
        return text.substring(0, found.start()) + replacement + text.substring(found.end());
    }

    /** A match, or the empty start of a text that has none. */
    private MatchResult any(String text, Pattern kind) {
        List<MatchResult> all = kind.matcher(text).results().toList();
        return all.isEmpty() ? any(text, Pattern.compile("^")) : all.get(random.nextInt(all.size()));
    }

    private byte[] change(byte[] bytes, int from) {
        int at = random.nextInt(from, bytes.length - Long.BYTES);
        switch (random.nextInt(8)) {
            case 0, 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
            case 2, 3 -> bytes[at] = (byte) (random.nextInt(18) + (random.nextInt(4) == 0 ? 100 : 0));
            case 4 -> Arrays.fill(bytes, at, at + 4, new byte[] {-1, 0x3f, 0}[random.nextInt(3)]);
            case 5, 6 -> System.arraycopy(bytes, random.nextInt(from, bytes.length - Long.BYTES), bytes, at, 8);
            default -> {
                return Arrays.copyOf(bytes, at);
            }
        }
        return bytes;
    }
}
