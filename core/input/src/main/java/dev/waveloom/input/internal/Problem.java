package dev.waveloom.input.internal;

/**
 * One thing wrong with the input.
 *
 * @param key the dotted key to blame; empty if there is none
 * @param message what is wrong, and the remedy
 */
public record Problem(Origin origin, String key, String message) {
    /** Makes a problem of the public API, which this module cannot name. */
    public interface Converter<T> {
        T convert(String source, int line, String key, String message);
    }

    public <T> T convert(Converter<T> converter) {
        return converter.convert(origin.source(), origin.line(), key, message);
    }

    @Override
    public String toString() {
        return origin + ": " + (key.isEmpty() ? "" : key + ": ") + message;
    }
}
