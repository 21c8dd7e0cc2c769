package dev.waveloom.input.internal.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes text as editors save it: UTF-8 or UTF-16 with or without a byte-order mark, or Windows-1252. */
public final class Encodings {
    private Encodings() {}

    /** The text of a file's bytes, {@link #normalised}. */
    public static String text(byte[] bytes) {
        return normalised(decode(bytes));
    }

    /** Text without a byte-order mark, and with every line ending as a line feed. */
    public static String normalised(String text) {
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    private static String decode(byte[] bytes) {
        // Without a mark, UTF-16 shows in the zero byte of the first character, which is ASCII in our formats.
        int first = bytes.length < 2 ? -1 : Byte.toUnsignedInt(bytes[0]);
        int second = bytes.length < 2 ? -1 : Byte.toUnsignedInt(bytes[1]);
        if ((first == 0xFF && second == 0xFE) || second == 0) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if ((first == 0xFE && second == 0xFF) || first == 0) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
