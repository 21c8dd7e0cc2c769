package dev.waveloom.search.internal;

/** A point or a direction in space. */
public record Vector(double x, double y, double z) {
    public static final Vector ZERO = new Vector(0, 0, 0);

    public Vector plus(Vector other) {
        return new Vector(x + other.x, y + other.y, z + other.z);
    }

    public Vector minus(Vector other) {
        return new Vector(x - other.x, y - other.y, z - other.z);
    }

    public Vector times(double factor) {
        return new Vector(factor * x, factor * y, factor * z);
    }

    public double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Vector cross(Vector other) {
        return new Vector(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    /** Its part at right angles to a unit vector. */
    public Vector across(Vector unit) {
        return minus(unit.times(dot(unit)));
    }

    public double squaredLength() {
        return dot(this);
    }

    public double length() {
        return Math.sqrt(squaredLength());
    }

    public Vector unit() {
        return times(1 / length());
    }

    public double distance(Vector other) {
        return minus(other).length();
    }

    /** The distance within which round-off cannot tell other points from this one. */
    public double roundOff() {
        return 4 * Math.ulp(Math.max(Math.abs(x), Math.max(Math.abs(y), Math.abs(z))));
    }
}
