package dev.waveloom.fmu.internal.description;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** A system and a processor, by the names of FMI 3.0. */
record Platform(String processor, String system) {
    /** The bytes of a library that tell its platform. */
    static final int HEADER = 20;

    static Platform current() {
        String name = System.getProperty("os.name");
        return new Platform(
                System.getProperty("os.arch").replace("amd64", "x86_64"),
                name.startsWith("Windows") ? "windows" : name.startsWith("Mac") ? "darwin" : "linux");
    }

    /** Where an archive may have the library: by the name of FMI 3.0, or by that of 2.0. */
    List<String> paths(String identifier) {
        String file = "/" + System.mapLibraryName(identifier).replaceFirst(system.equals("windows") ? "^" : "^lib", "");
        return List.of("binaries/" + system.replace("windows", "win") + "64" + file, "binaries/" + this + file);
    }

    /** Whether a library's first bytes do not rule it out. Only ELF is known here. */
    boolean canLoad(byte[] header) {
        if (!system.equals("linux")) {
            return true;
        }
        Integer machine = Map.of("x86_64", 62, "aarch64", 183).get(processor);
        return header.length == HEADER
                && new String(header, 1, 3, StandardCharsets.US_ASCII).equals("ELF")
                && (machine == null || machine == Byte.toUnsignedInt(header[18]));
    }

    @Override
    public String toString() {
        return processor + "-" + system;
    }
}
