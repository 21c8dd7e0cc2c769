package dev.waveloom.acceptance.outside;

import dev.waveloom.Simulation;
import dev.waveloom.acceptance.FormulaSolver;
import dev.waveloom.acceptance.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A Python program with places for a test's own lines. As the solver {@code second} it writes x = 3 (1 + t) − 2 y on
 * two vertices, and {@code first} hands x back as y, so that x = 1 + t.
 */
final class PythonProgram {
    private static final String TEXT = """
            import os, signal, subprocess, sys, time
            import numpy as np
            import precice
            print("the last words")
            name, step, t = "second", 0.05, 0.0
            START
            p = precice.Participant(name, "ignored.xml", 0, 1)
            ids = p.set_mesh_vertices("line", [[0], [1]])
            p.write_data("line", "x", ids, [1, 1])
            DEFINING
            p.initialize()
            while p.is_coupling_ongoing():
                if p.requires_writing_checkpoint():
                    checkpoint = t
                dt = min(step, p.get_max_time_step_size())
                t += dt
                x = 3 * (1 + t) - 2 * p.read_data("line", "y", ids, dt)
                if t > 0.12:
                    STEPPING
                p.write_data("line", "x", ids, x)
                p.advance(dt)
                if p.requires_reading_checkpoint():
                    t = checkpoint
            p.report_metric("x", x[1])
            END
            """;

    /** Before it connects, before it initializes, in each step from the second window's first, and after its loop. */
    enum Place {
        START,
        DEFINING,
        STEPPING,
        END
    }

    private final Path folder;
    private String text = TEXT;

    PythonProgram(Path folder) {
        this.folder = folder;
    }

    PythonProgram with(Place place, String lines) {
        int indent = place == Place.STEPPING ? 8 : 0;
        text = text.replace(" ".repeat(indent) + place + "\n", lines.indent(indent));
        return this;
    }

    Path write() {
        try {
            return Files.writeString(
                    folder.resolve("second.py"), text.replaceAll("(?m)^( *)(START|DEFINING|STEPPING|END)$", "$1pass"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Three windows, with the results in {@code out}. */
    Simulation couple() {
        return Simulation.ofText(FormulaSolver.CASE)
                .solver("first", FormulaSolver.echo(1, 1).withSteps(2))
                .set("time.end", 0.3)
                .set("time.window", 0.1)
                .set("coupling.tolerance", 1e-10)
                .set("solvers.second.type", "process")
                .set("solvers.second.command", Programs.command(Prerequisites.PYTHON, write()))
                .set("solvers.second.directory", "'" + folder + "'")
                .set("solvers.second.dimensions", 1)
                .out(folder.resolve("out"));
    }
}
