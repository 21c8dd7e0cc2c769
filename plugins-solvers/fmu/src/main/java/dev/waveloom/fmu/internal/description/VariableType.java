package dev.waveloom.fmu.internal.description;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The types of FMI 3.0, which include those of FMI 2.0, with their layout in memory. */
public enum VariableType {
    FLOAT32("Float32", 4),
    FLOAT64("Float64", 8),
    INT8("Int8", 1),
    UINT8("UInt8", 1),
    INT16("Int16", 2),
    UINT16("UInt16", 2),
    INT32("Int32", 4),
    UINT32("UInt32", 4),
    INT64("Int64", 8),
    UINT64("UInt64", 8),
    BOOLEAN("Boolean", 1),
    STRING("String", 8),
    BINARY("Binary", 8),
    CLOCK("Clock", 1);

    private final String label;
    private final int bytes;

    VariableType(String label, int bytes) {
        this.label = label;
        this.bytes = bytes;
    }

    /** The type that an element of a description stands for. */
    static Optional<VariableType> of(String element, int version) {
        return switch (element) {
            case "Real" -> Optional.of(FLOAT64);
            case "Integer" -> Optional.of(INT32);
            case "Enumeration" -> Optional.of(version == 2 ? INT32 : INT64);
            default ->
                Arrays.stream(values())
                        .filter(type -> type.label.equals(element))
                        .findAny();
        };
    }

    /** Its name in FMI 3.0. */
    public String label() {
        return label;
    }

    public boolean isReal() {
        return this == FLOAT32 || this == FLOAT64;
    }

    /** Whether a field can carry it. */
    public boolean isNumeric() {
        return this != STRING && this != BINARY && this != CLOCK;
    }

    /** The nearest value that it can hold. */
    public double nearest(double value) {
        if (isReal()) {
            return value;
        }
        double count = this == BOOLEAN ? 2 : Math.pow(256, bytes);
        double min = label.startsWith("Int") ? -count / 2 : 0;
        return Math.max(min, Math.min(min + count - 1, Math.rint(value))) + 0.0;
    }

    /** Reads the next value. */
    public double read(ByteBuffer buffer) {
        return switch (this) {
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
            case INT8 -> buffer.get();
            case UINT8, BOOLEAN -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> Short.toUnsignedInt(buffer.getShort());
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case UINT64 -> Double.parseDouble(Long.toUnsignedString(buffer.getLong()));
            default -> (double) buffer.getLong();
        };
    }

    /** Writes the {@link #nearest} value next. */
    public void write(ByteBuffer buffer, double value) {
        double held = nearest(value);
        switch (this) {
            case FLOAT32 -> buffer.putFloat((float) held);
            case FLOAT64 -> buffer.putDouble(held);
            case INT8, UINT8, BOOLEAN -> buffer.put((byte) (int) held);
            case INT16, UINT16 -> buffer.putShort((short) (int) held);
            case INT32, UINT32 -> buffer.putInt((int) (long) held);
            default ->
                buffer.putLong(
                        this == UINT64 && held >= 0x1p63 ? (long) (held - 0x1p63) + Long.MIN_VALUE : (long) held);
        }
    }
}
