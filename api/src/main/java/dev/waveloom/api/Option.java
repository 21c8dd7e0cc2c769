package dev.waveloom.api;

import dev.waveloom.api.internal.Range;
import dev.waveloom.api.internal.ValueType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One key of a plugin's table: its type, range, default and meaning. Immutable; declare it once, as a constant.
 *
 * <pre>{@code
 * static final Option<Double> OMEGA =
 *         Option.real("omega", "Share of the residual applied").greaterThan(0).atMost(1).withDefault(0.5);
 * }</pre>
 *
 * An option must be given unless it has a default or is {@link #optional()}.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String meaning;
    private final ValueType type;
    private final @Nullable Object fallback;
    private final boolean required;

    private Option(String name, String meaning, ValueType type, @Nullable Object fallback, boolean required) {
        if (!name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*")) {
            throw new IllegalArgumentException("the option name '" + name + "' is not kebab-case");
        }
        this.name = name;
        this.meaning = meaning;
        this.type = type;
        this.fallback = fallback;
        this.required = required;
    }

    private static <T> Option<T> of(String name, String meaning, ValueType type) {
        return new Option<>(name, meaning, type, null, true);
    }

    /** A finite real number; {@code 1} is read as {@code 1.0}. */
    public static Option<Double> real(String name, String meaning) {
        return of(name, meaning, new ValueType.Real(Range.ALL));
    }

    /** A whole number; {@code 5.0} is read as {@code 5}. */
    public static Option<Integer> integer(String name, String meaning) {
        return of(name, meaning, new ValueType.Whole(Range.ALL));
    }

    /** Either {@code true} or {@code false}. */
    public static Option<Boolean> flag(String name, String meaning) {
        return of(name, meaning, new ValueType.Flag());
    }

    /** Any text. A number or a boolean is taken as its text. */
    public static Option<String> text(String name, String meaning) {
        return of(name, meaning, new ValueType.Text());
    }

    /** Any value, for the plugin to check: a {@code String}, a {@code Number}, a {@code Boolean}, or a list or map of such. */
    public static Option<Object> value(String name, String meaning) {
        return of(name, meaning, new ValueType.Any());
    }

    /** One of an enum's constants, written in kebab-case and in any letter case: {@code RESIDUAL_SUM} is "residual-sum". */
    public static <E extends Enum<E>> Option<E> choice(String name, String meaning, Class<E> choices) {
        List<E> constants = Arrays.asList(choices.getEnumConstants());
        List<String> words = constants.stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return of(name, meaning, new ValueType.Choice(words, List.copyOf(constants)));
    }

    /** A path, made absolute from the folder of the file that gave it. A default is relative to the case file. */
    public static Option<Path> path(String name, String meaning) {
        return of(name, meaning, new ValueType.Location());
    }

    /**
     * Another installed plugin, given as a table with its {@code type} and options. Each call of the supplier creates
     * an instance, which the caller owns, and closes if its kind can be closed.
     *
     * @param kind the interface of that plugin, such as {@code Accelerator.class}
     */
    public static <P> Option<Supplier<P>> plugin(String name, String meaning, Class<P> kind) {
        return of(name, meaning, new ValueType.Plugin(kind));
    }

    /** As {@link #plugin(String, String, Class)}, with the {@code type} to use where the case names none. */
    public static <P> Option<Supplier<P>> plugin(String name, String meaning, Class<P> kind, String defaultType) {
        return new Option<>(name, meaning, new ValueType.Plugin(kind), Map.of("type", defaultType), false);
    }

    /** A list of values, each of this option's type and range. */
    public Option<List<T>> list() {
        return of(name, meaning, new ValueType.ListOf(type));
    }

    /** A table with keys of the user's choice, and values of this option's type and range. */
    public Option<Map<String, T>> table() {
        return of(name, meaning, new ValueType.TableOf(type));
    }

    /** Limits a number to those above the bound. */
    public Option<T> greaterThan(double bound) {
        return within(range().from(bound, false));
    }

    /** Limits a number to the bound and those above it. */
    public Option<T> atLeast(double bound) {
        return within(range().from(bound, true));
    }

    /** Limits a number to those below the bound. */
    public Option<T> lessThan(double bound) {
        return within(range().to(bound, false));
    }

    /** Limits a number to the bound and those below it. */
    public Option<T> atMost(double bound) {
        return within(range().to(bound, true));
    }

    /** Gives the value to use where the case has none. */
    public Option<T> withDefault(T value) {
        type.convert(value);
        return new Option<>(name, meaning, type, value, false);
    }

    /** Lets the case leave it out although it has no default; read it with {@link Options#find}. */
    public Option<T> optional() {
        return new Option<>(name, meaning, type, null, false);
    }

    /** The key in the case file. */
    public String name() {
        return name;
    }

    /** What it sets, in one line. */
    public String meaning() {
        return meaning;
    }

    /** Whether a case must give it. */
    public boolean isRequired() {
        return required;
    }

    /** The default, if there is one; that of a nested plugin is a table with its {@code type}. */
    public Optional<Object> defaultValue() {
        return Optional.ofNullable(fallback);
    }

    /** The type and range, for Waveloom's own use: neither this method nor its result is part of the API. */
    public ValueType internalType() {
        return type;
    }

    @Override
    public String toString() {
        return name + " (" + type.describe() + ")";
    }

    private Range range() {
        if (type instanceof ValueType.Real real) {
            return real.range();
        }
        if (type instanceof ValueType.Whole whole) {
            return whole.range();
        }
        throw new IllegalStateException("the option '" + name + "' is no number, so it has no range");
    }

    private Option<T> within(Range range) {
        ValueType limited = type instanceof ValueType.Real ? new ValueType.Real(range) : new ValueType.Whole(range);
        return new Option<>(name, meaning, limited, fallback, required);
    }
}
