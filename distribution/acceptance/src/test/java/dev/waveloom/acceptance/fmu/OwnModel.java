package dev.waveloom.acceptance.fmu;

import dev.waveloom.acceptance.Prerequisites;
import dev.waveloom.acceptance.Waveloom;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The FMU of FMI 3.0 that the tests bring as C source. */
public final class OwnModel {
    private OwnModel() {}

    /** Writes {@code model.fmu} into a folder, or skips the test if there is no compiler. */
    public static void build(Path folder) throws IOException {
        Prerequisites.programs("FMUs of FMI 3.0", "cc");
        for (String name : List.of("model.c", "model.xml")) {
            try (InputStream in = OwnModel.class.getResourceAsStream(name)) {
                Files.copy(in, folder.resolve(name));
            }
        }
        Waveloom.in(folder)
                .program("cc")
                .run("-shared", "-fPIC", "model.c", "-o", "model.so", "-lm")
                .expect(0);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("model.fmu")))) {
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            Files.copy(folder.resolve("model.xml"), zip);
            zip.putNextEntry(new ZipEntry("binaries/linux64/model.so"));
            Files.copy(folder.resolve("model.so"), zip);
        }
    }
}
