package dev.waveloom.testkit;

import dev.waveloom.api.PluginException;
import dev.waveloom.api.StateReader;
import dev.waveloom.api.StateWriter;
import java.util.HashMap;
import java.util.Map;

/** A saved state in memory: {@code plugin.save(state.writer())}, then {@code other.load(state.reader())}. */
public final class MemoryState {
    private final Map<String, Object> values = new HashMap<>();

    /** An empty state. */
    public MemoryState() {}

    /** Takes values, and refuses a key that is used twice. */
    public StateWriter writer() {
        return new Writer();
    }

    /** Gives the values back, and refuses a missing key or another type. */
    public StateReader reader() {
        return new Reader();
    }

    private void put(String key, Object value) {
        if (values.putIfAbsent(key, value) != null) {
            throw new PluginException("the key '" + key + "' is saved twice");
        }
    }

    private <T> T get(String key, Class<T> type) {
        Object value = values.get(key);
        if (!type.isInstance(value)) {
            throw new PluginException("the saved state has no " + type.getSimpleName() + " called '" + key + "'");
        }
        return type.cast(value);
    }

    private final class Writer implements StateWriter {
        @Override
        public void putLong(String key, long value) {
            put(key, value);
        }

        @Override
        public void putDouble(String key, double value) {
            put(key, value);
        }

        @Override
        public void putDoubles(String key, double[] array) {
            put(key, array.clone());
        }

        @Override
        public void putBytes(String key, byte[] array) {
            put(key, array.clone());
        }

        @Override
        public StateWriter child(String key) {
            MemoryState child = new MemoryState();
            put(key, child);
            return child.writer();
        }
    }

    private final class Reader implements StateReader {
        @Override
        public boolean has(String key) {
            // As in a restart file, a child is not a value.
            return values.containsKey(key) && !(values.get(key) instanceof MemoryState);
        }

        @Override
        public long getLong(String key) {
            return get(key, Long.class);
        }

        @Override
        public double getDouble(String key) {
            return get(key, Double.class);
        }

        @Override
        public double[] getDoubles(String key) {
            return get(key, double[].class).clone();
        }

        @Override
        public byte[] getBytes(String key) {
            return get(key, byte[].class).clone();
        }

        @Override
        public StateReader child(String key) {
            return get(key, MemoryState.class).reader();
        }
    }
}
