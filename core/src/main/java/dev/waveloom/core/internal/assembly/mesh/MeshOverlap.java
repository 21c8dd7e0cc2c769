package dev.waveloom.core.internal.assembly.mesh;

import dev.waveloom.api.Mesh;
import dev.waveloom.input.internal.text.Words;
import java.util.Optional;

/** Tells whether a mapping's target lies on its source. Each mesh comes with its name for messages. */
record MeshOverlap(Mesh source, String sourceName, Mesh target, String targetName) {
    /** The share of the source's size by which a mapping may reach beyond it without a warning. */
    private static final double REACH = 0.1;

    /** A target smaller than this share of the source suggests metres against millimetres or centimetres. */
    private static final double TINY = 0.02;

    /** The targets whose distance is measured, each by a pass over the source. */
    private static final int TRIALS = 32;

    /** What is amiss, if anything. */
    Optional<String> fault() {
        if (source.size() == 1) {
            return Optional.empty();
        }
        BoundingBox box = BoundingBox.of(source);
        double reach = REACH * box.diagonal() + box.resolution();
        String across = sourceName + ", which is " + Words.brief(box.diagonal()) + " across";
        int stray = box.furthest(target);
        if (box.distance(target, stray) > reach) {
            return Optional.of(apart(stray, box.distance(target, stray)) + " outside " + across);
        }
        double size = BoundingBox.of(target).diagonal();
        if (size > 0 && size < TINY * box.diagonal()) {
            return Optional.of("the meshes differ in scale; " + targetName + " is " + Words.brief(size)
                    + " across, and lies within " + across);
        }
        for (int vertex = 0; vertex < target.size(); vertex += 1 + target.size() / TRIALS) {
            if (gap(vertex, reach) == 0) {
                return Optional.empty();
            }
        }
        return Optional.of(apart(0, gap(0, reach)) + " from the nearest vertex of " + across);
    }

    /** A target's distance from the nearest source, or 0 if that is within reach or within a coarse mesh's spacing. */
    private double gap(int vertex, double reach) {
        BoundingBox point = BoundingBox.at(target.position(vertex));
        int nearest = point.nearest(source, -1);
        double gap = point.distance(source, nearest);
        return gap > reach && gap > BoundingBox.spacing(source, nearest) ? gap : 0;
    }

    private String apart(int vertex, double distance) {
        return "the meshes are far apart; " + MeshConnection.place(target, vertex) + " in " + targetName + " lies "
                + Words.brief(distance);
    }
}
