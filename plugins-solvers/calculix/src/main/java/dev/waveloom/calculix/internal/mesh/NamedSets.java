package dev.waveloom.calculix.internal.mesh;

import dev.waveloom.calculix.internal.deck.Card;
import dev.waveloom.calculix.internal.deck.Line;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A deck's sets of nodes, or its sets of elements. */
public final class NamedSets {
    /** Sets may hold each other, so a short deck could ask for any number of members. */
    private static final int MAX_MEMBERS = 1_000_000;

    private static final int MAX_SETS_PER_MEMBER = 100;

    private final String keyword;
    private final NavigableSet<Integer> defined;
    private final Map<String, Set<Integer>> sets = new TreeMap<>();
    private long listed;

    /** The keyword is NSET or ELSET, and {@code defined} is a view of the numbers that exist. */
    NamedSets(String keyword, NavigableSet<Integer> defined) {
        this.keyword = keyword;
        this.defined = defined;
    }

    public Set<String> names() {
        return sets.keySet();
    }

    public Optional<Set<Integer>> find(String name) {
        return Optional.ofNullable(sets.get(Line.normalised(name)));
    }

    /** What an entry of a line stands for: one number, or the members of a set. */
    public Set<Integer> resolve(Line line, String entry) {
        if (!entry.isEmpty() && entry.chars().allMatch(Character::isDigit)) {
            return Set.of(line.whole(entry));
        }
        return find(entry).orElseThrow(() -> line.problem("no *" + keyword + " is called '" + entry + "'"));
    }

    /** The set that a card names, to be added to. */
    Set<Integer> of(Card card) {
        return card.value(keyword)
                .map(name -> sets.computeIfAbsent(name, any -> new LinkedHashSet<>()))
                .orElseGet(LinkedHashSet::new);
    }

    /** Takes a card of its keyword. */
    void read(Card card) {
        Set<Integer> members = of(card);
        for (Line line : card.data()) {
            if (card.has("GENERATE")) {
                generate(line, members);
            } else {
                for (String entry : line.fields()) {
                    if (!entry.isEmpty()) {
                        Set<Integer> named = resolve(line, entry);
                        count(line, named.size());
                        members.addAll(named);
                    }
                }
            }
        }
    }

    private void generate(Line line, Set<Integer> members) {
        int first = line.whole(line.field(0));
        int last = line.whole(line.field(1));
        int step = line.field(2).isEmpty() ? 1 : line.whole(line.field(2));
        if (step < 1 || last < first) {
            throw line.problem("GENERATE needs the first number, the last, and a positive increment");
        }
        // Leaps over the numbers that do not exist, since a range may be far wider than the mesh.
        for (Integer number = defined.ceiling(first); number != null && number <= last; ) {
            count(line, 1);
            long past = ((long) number - first) % step;
            if (past == 0) {
                members.add(number);
            }
            long next = number - past + step;
            number = next > last ? null : defined.ceiling((int) next);
        }
    }

    private void count(Line line, int members) {
        long limit = MAX_MEMBERS + (long) MAX_SETS_PER_MEMBER * defined.size();
        listed += members;
        if (listed > limit) {
            throw line.problem("the *" + keyword + " cards list more than " + limit
                    + " members in all, which is the limit for this mesh; remove the sets that are not used");
        }
    }
}
