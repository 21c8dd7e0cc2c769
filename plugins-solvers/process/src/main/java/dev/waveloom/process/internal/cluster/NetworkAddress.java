package dev.waveloom.process.internal.cluster;

import dev.waveloom.api.Option;
import dev.waveloom.api.SetupException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds the address of this machine that ranks on other nodes connect to. */
public final class NetworkAddress {
    public static final Option<String> NETWORK = Option.text(
                    "network", "The network interface that ranks on other machines connect through, such as ib0")
            .optional();

    private static final String ALL = "0.0.0.0";
    private static final int ANY_PORT = 9;

    private NetworkAddress() {}

    /** That of an interface. */
    public static String of(String network) throws IOException {
        Optional<InetAddress> address = Optional.ofNullable(NetworkInterface.getByName(network)).stream()
                .flatMap(NetworkInterface::inetAddresses)
                .filter(any -> any instanceof Inet4Address || !any.isLinkLocalAddress())
                .min(Comparator.comparing(any -> !(any instanceof Inet4Address)));
        if (address.isEmpty()) {
            throw new SetupException(
                    NETWORK,
                    "Waveloom's machine has no interface '" + network + "' with an address; choose from "
                            + NetworkInterface.networkInterfaces()
                                    .map(NetworkInterface::getName)
                                    .sorted()
                                    .collect(Collectors.joining(", ")));
        }
        return address.get().getHostAddress().replaceFirst("%.*", "");
    }

    /**
     * That from which the route to a node starts, on the network that Slurm itself uses. Connecting a datagram socket
     * sends nothing. If Slurm does not say, Waveloom listens on all addresses, and is found by its host name.
     */
    static String towards(String node) {
        try (DatagramSocket socket = new DatagramSocket()) {
            socket.connect(InetAddress.getByName(NodeRecord.of(node).address().orElse(node)), ANY_PORT);
            return socket.getLocalAddress().getHostAddress();
        } catch (IOException | UncheckedIOException e) {
            return ALL;
        }
    }
}
