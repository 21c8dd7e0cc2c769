package dev.waveloom.acceptance.outside;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.lifecycle.AfterProperty;
import org.opentest4j.TestAbortedException;

/** The clients end with an error on anything but what the protocol allows. The test plays Waveloom's side. */
class ClientReadingTest {
    private static final Path FOLDER = Waveloom.CHECKOUT.resolve("distribution/acceptance/target/client-reading");

    /** Each message's kind and fields: whole numbers, reals and texts. */
    private static final String CONVERSATION = """
            101 2 2 'slots' 2 'x' 'own' 1 0 'z' 'theirs' 1 0 1 'y' 'own' 1 0 0 1 'theirs' 2 6 0
            109 'theirs' 1 0.0 0.0
            103 7
            104 0 0 1 0 1.0 2.0
            104 0 1 1 0 3.0 4.0
            104 0 2 1 1 1
            105 0 0.0 1.0 3 0.0 0.5 1.0 2 0.0 1.0 2
            104 0 3 2 6 0.0 0.0 0.0 1.0 1.0 1.0 3 0 1.0 2.0 3.0 4.0 5.0 6.0
            110 7.0
            106 0
            107
            104 0 2 1 0 5.0 6.0
            104 0 3 1 4 1.0 1.0 2.0 2.0 2 1 1 1
            104 0 0 1 1 1
            105 1 1.0 1.0 2 1.0 2.0 2 1.0 2.0 0
            110 8.0
            104 0 2 1 0 5.0 6.0
            108
            """;

    private ServerSocket server;
    private Process program;
    private BufferedReader outcomes;

    @Fuzz
    void theClientInCEndsOrRefuses(@ForAll long seed) throws IOException {
        try {
            startC();
        } catch (TestAbortedException missing) {
            return; // A property cannot be skipped from within. The test of the limits is, by name.
        }
        tryDamaged(seed);
    }

    @Fuzz
    void theClientInPythonEndsOrRefuses(@ForAll long seed) throws IOException {
        try {
            startPython();
        } catch (TestAbortedException missing) {
            return; // A property cannot be skipped from within. The test of the limits is, by name.
        }
        tryDamaged(seed);
    }

    @Example
    void theClientInCKeepsToItsLimits() throws IOException {
        startC();
        assertLimits();
    }

    @Example
    void theClientInPythonKeepsToItsLimits() throws IOException {
        startPython();
        assertLimits();
    }

    @AfterProperty
    void stop() throws IOException {
        if (program != null) {
            program.descendants().forEach(ProcessHandle::destroyForcibly);
            program.destroyForcibly();
            server.close();
        }
    }

    private void assertLimits() throws IOException {
        byte[] huge = bytes(CONVERSATION);
        huge[9] = 1;

        assertThat(converse(bytes(CONVERSATION))).isEqualTo("ended");
        assertThat(converse(huge)).contains("above the limit");
        assertThat(converse(bytes(CONVERSATION.replace("'theirs' 1 0.0", "'theirs' 2000000000 0.0"))))
                .contains("too short");
    }

    private void tryDamaged(long seed) {
        Parsing.tryDamaged(
                () -> {
                    String outcome = converse(Mutations.ofBytes(bytes(CONVERSATION), 0, seed));
                    if (outcome.startsWith("refused: ")) {
                        throw new IllegalStateException(outcome);
                    }
                    assertThat(outcome).isEqualTo("ended");
                },
                IllegalStateException.class);
    }

    private void startC() throws IOException {
        if (program == null) {
            Prerequisites.programs("the C client's reading", "cc", "c++");
            start(List.of(Programs.compile("reader.c", Files.createDirectories(FOLDER))
                    .toString()));
        }
    }

    private void startPython() throws IOException {
        if (program == null) {
            Prerequisites.pythonModules("the Python client's reading", "numpy");
            start(List.of(
                    Prerequisites.PYTHON, "-B", Programs.resource("reader.py").toString()));
        }
    }

    private void start(List<String> command) throws IOException {
        Path slots = Files.createDirectories(FOLDER.resolve("slots"));
        Files.write(slots.resolve("1"), new byte[2 * Double.BYTES]);
        Files.write(slots.resolve("2"), new byte[2 * Double.BYTES]);
        server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        server.setSoTimeout(1000 * Parsing.HANG_SECONDS);
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(FOLDER.toFile())
                .redirectError(FOLDER.resolve("errors.log").toFile());
        String place = server.getInetAddress().getHostAddress() + ":" + server.getLocalPort();
        builder.environment().put("WAVELOOM_ADDRESS", "tcp:secret@" + place);
        builder.environment()
                .put("PYTHONPATH", Waveloom.HOME.resolve("clients/python").toString());
        if (command.size() == 1) {
            builder.environment().put("LD_LIBRARY_PATH", Programs.library().toString());
        }
        program = builder.start();
        outcomes = program.inputReader(ISO_8859_1);
    }

    private String converse(byte[] said) throws IOException {
        program.getOutputStream().write('\n');
        program.getOutputStream().flush();
        try (Socket client = server.accept()) {
            client.getOutputStream().write(said);
            client.shutdownOutput();
            return outcomes.readLine();
        }
    }

    private static byte[] bytes(String conversation) {
        ByteBuffer out = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
        for (String line : conversation.lines().toList()) {
            List<String> words = List.of(line.split(" ", -1));
            int body = out.putInt(Integer.parseInt(words.get(0))).putLong(0).position();
            for (String word : words.subList(1, words.size())) {
                if (word.startsWith("'")) {
                    out.putInt(word.length() - 2).put(word.replace("'", "").getBytes(ISO_8859_1));
                } else if (word.contains(".")) {
                    out.putDouble(Double.parseDouble(word));
                } else {
                    out.putInt(Integer.parseInt(word));
                }
            }
            out.putLong(body - Long.BYTES, out.position() - body);
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
