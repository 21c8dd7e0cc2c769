package dev.waveloom.calculix.internal.deck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A keyword line with its data lines. Keywords and parameters are named as in the manual, with or without blanks. */
public final class Card {
    private final Line head;
    private final List<String> words;
    private final List<Line> data;

    Card(Line head, List<Line> data) {
        this.head = head;
        this.words = head.fields();
        this.data = data;
    }

    public Line head() {
        return head;
    }

    public List<Line> data() {
        return data;
    }

    /** The keyword as it is written, with its star. */
    public String keyword() {
        return head.text().split(",", -1)[0].strip();
    }

    public boolean is(String... keywords) {
        return Arrays.stream(keywords).anyMatch(keyword -> words.get(0).equals("*" + keyword.replace(" ", "")));
    }

    /** A parameter's value, which is empty if it has none. */
    public Optional<String> value(String parameter) {
        return words.stream()
                .skip(1)
                .filter(word -> isNamed(word, parameter))
                .findFirst()
                .map(word -> word.contains("=") ? word.substring(word.indexOf('=') + 1) : "");
    }

    /** A parameter as a real number. */
    public double real(String parameter, double fallback) {
        return at(value(parameter).orElse("")).real(0, fallback);
    }

    public boolean has(String parameter) {
        return value(parameter).isPresent();
    }

    public boolean has(String parameter, String value) {
        return value(parameter).equals(Optional.of(value.replace(" ", "")));
    }

    /** This card without some parameters. The others keep their letter case, which matters in a file's name. */
    public Card without(String... parameters) {
        return withHead(Arrays.stream(head.text().split(",", -1))
                .filter(word -> !word.isBlank())
                .filter(word -> Arrays.stream(parameters).noneMatch(name -> isNamed(Line.normalised(word), name)))
                .collect(Collectors.joining(",")));
    }

    /** This card with a parameter, as NAME or NAME=VALUE, in place of any of that name. */
    public Card with(String parameter) {
        return withHead(without(parameter.split("=", -1)[0]).head.text() + "," + parameter);
    }

    /** This card with other data lines. */
    public Card withData(List<String> lines) {
        return new Card(head, lines.stream().map(this::at).toList());
    }

    /** Appends its lines to a deck. */
    public void writeTo(StringBuilder deck) {
        deck.append(head.text()).append('\n');
        data.forEach(line -> deck.append(line.text()).append('\n'));
    }

    private Card withHead(String text) {
        return new Card(at(text), data);
    }

    private Line at(String text) {
        return new Line(head.file(), head.number(), text);
    }

    private static boolean isNamed(String word, String parameter) {
        String name = parameter.replace(" ", "");
        return word.equals(name) || word.startsWith(name + "=");
    }
}
