package dev.waveloom.fem.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The factorisations last used. Each follows from its key alone, so which are kept changes no result.
 *
 * @param <K> what determines a matrix, such as a step size
 * @param <F> its factors
 */
public final class FactorisationCache<K, F> {
    private final int capacity;
    private final Function<K, F> factorise;
    private final Map<K, F> leastRecentFirst = new LinkedHashMap<>();

    /** Keeps up to {@code capacity} results of {@code factorise}. */
    public FactorisationCache(int capacity, Function<K, F> factorise) {
        this.capacity = capacity;
        this.factorise = factorise;
    }

    /** The factorisation for a key. */
    public F get(K key) {
        F found = leastRecentFirst.remove(key);
        if (found == null) {
            if (leastRecentFirst.size() == capacity) {
                leastRecentFirst.remove(leastRecentFirst.keySet().iterator().next());
            }
            found = factorise.apply(key);
        }
        leastRecentFirst.put(key, found);
        return found;
    }
}
