package dev.waveloom.core.internal.assembly.mesh;

/** A point or a direction in space. */
record Point(double x, double y, double z) {
    static final Point ORIGIN = new Point(0, 0, 0);

    Point plus(Point other) {
        return new Point(x + other.x, y + other.y, z + other.z);
    }

    Point minus(Point other) {
        return new Point(x - other.x, y - other.y, z - other.z);
    }

    Point times(double factor) {
        return new Point(factor * x, factor * y, factor * z);
    }

    double dot(Point other) {
        return x * other.x + y * other.y + z * other.z;
    }

    double length() {
        return Math.sqrt(dot(this));
    }

    double distance(Point other) {
        return minus(other).length();
    }
}
