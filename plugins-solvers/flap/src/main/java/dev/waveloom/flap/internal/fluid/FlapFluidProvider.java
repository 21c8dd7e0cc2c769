package dev.waveloom.flap.internal.fluid;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.Option;
import dev.waveloom.api.Options;
import dev.waveloom.api.SetupException;
import dev.waveloom.api.solver.Port;
import dev.waveloom.api.solver.Solver;
import dev.waveloom.api.solver.SolverContext;
import dev.waveloom.api.solver.SolverProvider;
import dev.waveloom.flap.internal.FlapGeometry;
import dev.waveloom.flap.internal.FlapModel;
import dev.waveloom.flap.internal.MemoryCheck;
import dev.waveloom.flap.internal.fluid.ChannelFlow.InflowConditions;
import dev.waveloom.flap.internal.fluid.ChannelFlow.Start;
import dev.waveloom.stepping.internal.SteppingSolver;
import java.util.List;
import java.util.Locale;

/** The solver {@code flap-fluid}. Its defaults are the paper's case. */
public final class FlapFluidProvider implements SolverProvider {
    private static final Option<Double> DENSITY =
            Option.real("density", "Density of the fluid").greaterThan(0).withDefault(1.0);
    private static final Option<Double> VISCOSITY =
            Option.real("viscosity", "Kinematic viscosity").greaterThan(0).withDefault(1.0);
    private static final Option<Double> INFLOW = Option.real("inflow", "Speed of the uniform inflow on the left")
            .atLeast(0)
            .withDefault(10.0);
    private static final Option<Double> LENGTH = Option.real(
                    "channel-length", "Length of the channel, with the flap in its middle")
            .greaterThan(0)
            .withDefault(6.0);
    private static final Option<Double> HEIGHT = Option.real("channel-height", "Height of the channel")
            .greaterThan(0)
            .withDefault(4.0);
    private static final Option<Double> REFINEMENT = Option.real(
                    "refinement", "Factor on the number of cells along each axis; 1 is the paper's 38 x 24")
            .atLeast(0.25)
            .withDefault(1.0);
    private static final Option<Start> START = Option.choice(
                    "initial-flow", "The fluid at the start time: at rest, or in steady Stokes flow", Start.class)
            .withDefault(Start.REST);
    private static final Option<Double> RAMP = Option.real(
                    "force-ramp", "Time over which the forces fade in, as a squared sine; 0 for none")
            .atLeast(0)
            .withDefault(0.0);

    /** Three sets of LU factors can be alive at once, at 10 to 20 kB a cell each. */
    private static final double BYTES_PER_CELL = 60e3;

    /** The equations have no stabilisation, so well beyond this the velocity wiggles from cell to cell. */
    private static final double MAX_CELL_REYNOLDS = 20;

    @Override
    public String name() {
        return "flap-fluid";
    }

    @Override
    public String summary() {
        return "Incompressible flow round an elastic flap in a channel; reads displacement, writes force";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(
                SteppingSolver.STEPS,
                DENSITY,
                VISCOSITY,
                INFLOW,
                LENGTH,
                HEIGHT,
                FlapGeometry.WIDTH,
                FlapGeometry.HEIGHT,
                REFINEMENT,
                START,
                RAMP);
    }

    @Override
    public Solver create(SolverContext context) {
        Options options = context.options();
        ChannelGeometry channel = channel(options);
        FluidProperties fluid = new FluidProperties(options.get(DENSITY), options.get(VISCOSITY));
        InflowConditions conditions =
                new InflowConditions(options.get(INFLOW), options.get(START), context.startTime(), options.get(RAMP));
        warnIfUnresolved(context, conditions.inflow() * channel.flapCellHeight() / fluid.viscosity());
        Mesh mesh = FlapGeometry.outline(context.name(), channel.wetSurface().points());
        return SteppingSolver.of(
                context,
                new FlapModel<>(
                        Port.input("displacement", mesh).vector(),
                        Port.output("force", mesh).vector(),
                        context.startTime(),
                        () -> new ChannelFlow(channel, fluid, conditions)));
    }

    private static ChannelGeometry channel(Options options) {
        FlapGeometry flap = FlapGeometry.of(options);
        requireRoom(options, FlapGeometry.WIDTH, LENGTH);
        requireRoom(options, FlapGeometry.HEIGHT, HEIGHT);
        ChannelGeometry channel =
                new ChannelGeometry(options.get(LENGTH), options.get(HEIGHT), flap, options.get(REFINEMENT));
        MemoryCheck.require(REFINEMENT, channel.columns(), channel.rows(), BYTES_PER_CELL);
        return channel;
    }

    private static void warnIfUnresolved(SolverContext context, double cellReynolds) {
        if (cellReynolds > MAX_CELL_REYNOLDS) {
            context.warn(String.format(
                    Locale.ROOT,
                    "the cells at the flap have a Reynolds number of %.0f, and above %.0f they may not resolve the flow; "
                            + "raise refinement or viscosity, or lower inflow",
                    cellReynolds,
                    MAX_CELL_REYNOLDS));
        }
    }

    private static void requireRoom(Options options, Option<Double> flapSize, Option<Double> channelSize) {
        if (options.get(flapSize) >= options.get(channelSize)) {
            throw new SetupException(
                    flapSize,
                    "the flap does not fit into the channel: " + flapSize.name() + " (" + options.get(flapSize)
                            + ") must be less than " + channelSize.name() + " (" + options.get(channelSize) + ")");
        }
    }
}
