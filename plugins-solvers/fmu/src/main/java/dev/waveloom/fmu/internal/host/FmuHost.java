package dev.waveloom.fmu.internal.host;

import dev.waveloom.fmu.internal.binding.FmuException;
import dev.waveloom.fmu.internal.binding.Instances;
import dev.waveloom.fmu.internal.binding.Library;
import dev.waveloom.fmu.internal.model.CoSimulationModel;
import dev.waveloom.fmu.internal.model.ExchangeModel;
import dev.waveloom.fmu.internal.model.Model;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The process of one FMU. It takes a {@link Model.Setup}, and then calls of the {@link Model}: a name, and the arguments. */
public final class FmuHost {
    private FmuHost() {}

    /** Serves the socket that the one argument names. */
    public static void main(String[] arguments) throws IOException, IllegalAccessException {
        Path socket = Path.of(arguments[0]);
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket))) {
            Link link = new Link(channel);
            Model.Setup setup = (Model.Setup) Objects.requireNonNull(link.receive());
            Watchdog watchdog = new Watchdog();
            watchdog.start(socket.resolveSibling(""), setup.timeout());
            try {
                Instances instances = new Instances(new Library(setup.fmu(), watchdog), setup.fmu());
                Model model = setup.fmu().isModelExchange()
                        ? new ExchangeModel(instances, setup)
                        : new CoSimulationModel(instances, setup);
                link.send(null);
                serve(model, link);
            } catch (FmuException e) {
                link.send(e);
            }
        } catch (EOFException e) {
            // Waveloom has finished with it.
        } finally {
            FmuProcess.delete(socket.resolveSibling(""));
        }
    }

    private static void serve(Model model, Link link) throws IOException, IllegalAccessException {
        Map<String, Method> methods =
                Arrays.stream(Model.class.getMethods()).collect(Collectors.toMap(Method::getName, method -> method));
        while (link.receive() instanceof Object[] call) {
            try {
                link.send(
                        Objects.requireNonNull(methods.get(call[0].toString())).invoke(model, (Object[]) call[1]));
            } catch (InvocationTargetException e) {
                link.send(
                        e.getCause() instanceof FmuException known
                                ? known
                                : new FmuException(String.valueOf(e.getCause()), false));
            }
        }
    }
}
