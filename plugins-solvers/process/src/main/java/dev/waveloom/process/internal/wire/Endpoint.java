package dev.waveloom.process.internal.wire;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;

/**
 * A listening socket.
 *
 * @param scheme "unix" or "tcp"
 * @param location where a program finds it: a path, or a host and port
 */
public record Endpoint(ServerSocketChannel channel, String scheme, String location) {
    /** Room for all ranks of a large job to connect at once. */
    private static final int BACKLOG = 4096;

    public static Endpoint unix(Path file) throws IOException {
        ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            return new Endpoint(channel.bind(UnixDomainSocketAddress.of(file), BACKLOG), "unix", file.toString());
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Listens on one of this machine's addresses, or on all for the wildcard. Port 0 is any free one. */
    public static Endpoint tcp(String host, int port) throws IOException {
        InetAddress address = InetAddress.getByName(host);
        String name = address.isAnyLocalAddress() ? InetAddress.getLocalHost().getHostName() : address.getHostAddress();
        ServerSocketChannel channel = ServerSocketChannel.open();
        try {
            channel.bind(new InetSocketAddress(address, port), BACKLOG);
            return new Endpoint(channel, "tcp", name + ":" + channel.socket().getLocalPort());
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }
}
