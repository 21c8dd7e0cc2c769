package dev.waveloom.oscillator.internal;

import dev.waveloom.stepping.internal.Step;
import java.util.function.DoubleUnaryOperator;

/** The classical explicit Runge–Kutta method, for u′ = v and v′ = f − k u. It is stable for δt √k ≤ 2.8. */
final class RungeKutta implements Integrator {
    @Override
    public int order() {
        return 4;
    }

    @Override
    public MotionState step(Step step, MotionState start, double k, DoubleUnaryOperator f) {
        double h = step.size();
        double middleForce = f.applyAsDouble(step.middle());
        double endForce = f.applyAsDouble(step.end());
        MotionState first = new MotionState(start.u(), start.v(), f.applyAsDouble(step.start()) - k * start.u());
        MotionState second = move(start, h / 2, first.v(), first.a(), k, middleForce);
        MotionState third = move(start, h / 2, second.v(), second.a(), k, middleForce);
        MotionState fourth = move(start, h, third.v(), third.a(), k, endForce);
        double v = (first.v() + 2 * (second.v() + third.v()) + fourth.v()) / 6;
        double a = (first.a() + 2 * (second.a() + third.a()) + fourth.a()) / 6;
        return move(start, h, v, a, k, endForce);
    }

    /** The motion after a time h at the rates v and a, with its acceleration under a force. */
    private static MotionState move(MotionState start, double h, double v, double a, double k, double force) {
        double u = start.u() + h * v;
        return new MotionState(u, start.v() + h * a, force - k * u);
    }
}
