package dev.waveloom.acceptance.accuracy;

import static dev.waveloom.acceptance.accuracy.Zoo.MODERATE;
import static dev.waveloom.acceptance.accuracy.Zoo.append;
import static dev.waveloom.acceptance.accuracy.Zoo.between;
import static dev.waveloom.acceptance.accuracy.Zoo.contact;
import static dev.waveloom.acceptance.accuracy.Zoo.each;
import static dev.waveloom.acceptance.accuracy.Zoo.equilibrium;
import static dev.waveloom.acceptance.accuracy.Zoo.heat;
import static dev.waveloom.acceptance.accuracy.Zoo.linear;
import static dev.waveloom.acceptance.accuracy.Zoo.piston;
import static dev.waveloom.acceptance.accuracy.Zoo.rough;
import static dev.waveloom.acceptance.accuracy.Zoo.scalar;
import static dev.waveloom.acceptance.accuracy.Zoo.synthetic;
import static dev.waveloom.acceptance.accuracy.Zoo.waves;
import static org.junit.jupiter.api.Named.named;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** The problems of the {@link Zoo}, by what a run of each should do. */
final class Catalogue {
    private Catalogue() {}

    /** Every window can meet the tolerance, or else ends at double round-off. */
    static Stream<Named<Problem>> healthy() {
        Problem roundOff = scalar((x, t) -> (x + 0.1) - x - 0.1, (y, t) -> 300 + t * t + y, 300, 20);
        return Stream.of(
                named("heat 3,5", heat(1).withSteps(3, 5)),
                named("heat 10:1", heat(10).withSteps(5, 3)),
                named("heat in parallel", heat(1).withSteps(3, 3).parallel()),
                named("heat + 1e4", heat(1).withSteps(3, 5).converted(1, 0, 1, 1e4)),
                named("tube", Tube.problem()),
                named("tube in parallel", Tube.problem().withWindows(40).parallel()),
                named(
                        "tube 3,2, wall first",
                        Tube.problem().withWindows(30).withSteps(3, 2).swapped()),
                named("tube 3,3", Tube.problem().withWindows(15).withSteps(3, 3)),
                named("high rank", synthetic(100).withSteps(3, 3)),
                named("high rank 3,7", synthetic(40).withSteps(3, 7)),
                named("high rank in parallel", synthetic(60).withSteps(3, 3).parallel()),
                named("offset", contact(300, t -> 1e4)),
                named("offset in parallel", contact(300, t -> 1e4).parallel()),
                named("contact closes", contact(300, t -> t > 0.55 ? 1e5 : 10)),
                named("slow", linear(t -> each(20, i -> 1 - Math.pow(10, -3 + 3 * i / 19.0)), Zoo::rough, 20)),
                named("one slow mode of 200", linear(t -> append(between(-1, 0.5, 199), 0.99), Zoo::rough, 20)),
                named(
                        "turns slow",
                        linear(
                                t -> new double[] {t > 2.05 ? 0.9999 : 0.3},
                                (t, i) -> 5 + t + Math.max(t - 2.5, 0) / 10,
                                40)),
                named(
                        "varies within a window",
                        linear(t -> each(30, i -> (-3 + 3.5 * i / 29) * (1 + 0.5 * Math.sin(40 * t))), Zoo::rough, 10)
                                .withSteps(4, 4)),
                named("added mass", piston(100, 20)),
                named("added mass 1e5", piston(1e5, 1)),
                named("added mass 1e5 in parallel", piston(1e5, 20).parallel()),
                named(
                        "transient",
                        linear(t -> between(-3, 0.6, 200), (t, i) -> rough(t, i) + 1e12 * Math.exp(-100 * t), 20)),
                named("through zero", linear(t -> MODERATE, (t, i) -> Math.sin(Math.PI * t) * waves(0, i), 40)),
                named("steady", steady()),
                named("settles", settles()),
                named("equilibrium", equilibrium()),
                named("equilibrium in parallel", equilibrium().parallel()),
                named("cooling", Zoo.cooling()),
                named("cooling in parallel", Zoo.cooling().parallel()),
                named("a flux of round-off", roundOff),
                named("a flux of round-off, in parallel", roundOff.parallel()),
                named("spike", spike()),
                named("drops to zero", linear(t -> MODERATE, (t, i) -> t < 0.35 ? waves(t, i) : 0, 20)),
                named("plateau", scalar((x, t) -> x, (y, t) -> y + Math.min(1, 2 * (3 + 40 * t - y)), 0, 10)),
                named(
                        "valve",
                        scalar((x, t) -> x > 1 ? 0 : 1, (y, t) -> 2 * t - 0.05 + (t > 0.55 ? 0.1 * y : 0), 0, 10)));
    }

    /** The solvers' own precision keeps some windows from the tolerance. */
    static Stream<Named<Problem>> noisy() {
        return Stream.of(
                named(
                        "heat in float32",
                        heat(1).withSteps(3, 5).converted(1, 0, 1, 1e3).inFloat32()),
                named("heat with 4 digits", heat(1).withSteps(3, 5).withDigits(4)),
                named(
                        "heat with 6 digits",
                        heat(1).withSteps(3, 5).converted(1, 0, 1, 300).withDigits(6)),
                named("heat with noise", heat(1).withSteps(3, 5).withRandomNoise(1e-4)),
                named(
                        "heat with noise, in parallel",
                        heat(1).withRandomNoise(1e-4).parallel()),
                named("tube in float32", Tube.problem().withWindows(40).inFloat32()),
                named("offset in float32", contact(300, t -> 1e4).inFloat32()),
                named(
                        "six decimals",
                        scalar((x, t) -> Math.exp(-8 * t) - 0.7 * x, (y, t) -> y, 0, 12)
                                .withDecimals(6)),
                named("settles with noise", settles().withRandomNoise(1e-6)),
                named("steady with noise", steady().withRandomNoise(1e-6)),
                named(
                        "transient with noise",
                        linear(t -> between(-3, 0.99, 12), (t, i) -> rough(t, i) + 1e9 * Math.exp(-30 * t), 20)
                                .withRandomNoise(1e-6)));
    }

    static Stream<Named<Problem>> unsolvable() {
        Problem floating = scalar((x, t) -> x, (y, t) -> y + 10, 1e5, 3);
        return Stream.of(
                named("floating level", floating),
                named("floating level in parallel", floating.parallel()),
                named("floating level in float32", floating.inFloat32()),
                named(
                        "floating level in float32, in parallel",
                        floating.inFloat32().parallel()),
                named("floating level with 7 digits", floating.withDigits(7)),
                named("float32 in the first solver", scalar((x, t) -> (float) x, (y, t) -> y + 10.3, 1e5, 3)),
                named("thermostat", scalar((x, t) -> x < 300.5 ? 1 : 0, (y, t) -> 300 + y, 300, 3)));
    }

    /** The fields fall from 10¹⁴ to 1 in the second window. */
    static Problem spike() {
        return scalar((x, t) -> t < 0.15 ? 1e14 : 3 - 2 * Math.cbrt(x), (y, t) -> y, 0, 3);
    }

    static Problem steady() {
        return linear(t -> MODERATE, (t, i) -> waves(0, i), 20);
    }

    static Problem settles() {
        return linear(t -> MODERATE, (t, i) -> waves(1 - Math.exp(-10 * t), i), 60);
    }
}
