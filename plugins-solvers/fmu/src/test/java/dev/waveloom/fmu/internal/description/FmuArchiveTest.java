package dev.waveloom.fmu.internal.description;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waveloom.fuzzing.internal.Fuzz;
import dev.waveloom.fuzzing.internal.Mutations;
import dev.waveloom.fuzzing.internal.Parsing;
import dev.waveloom.launching.internal.FileTrees;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FmuArchiveTest {
    private static final String XML = """
            <fmiModelDescription fmiVersion="2.0" guid="x">
              <ModelExchange modelIdentifier="m"/>
              <UnitDefinitions><Unit name="bar"><BaseUnit kg="1" m="-1" s="-2" factor="1e5"/></Unit>
                <Unit name="Pa"><BaseUnit kg="1" m="-1" s="-2"/></Unit></UnitDefinitions>
              <TypeDefinitions><SimpleType name="P"><Real unit="bar"/></SimpleType></TypeDefinitions>
              <ModelVariables>
                <ScalarVariable name="p[10]" valueReference="1"><Real declaredType="P"/></ScalarVariable>
                <ScalarVariable name="p[2]" valueReference="4294967295"><Real unit="Pa"/></ScalarVariable>
              </ModelVariables>
            </fmiModelDescription>""";

    private static byte[] zip(String xml, String other, int size) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            zip.write(xml.getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry(other));
            for (int k = 0; k < size; k++) {
                zip.write(new byte[1 << 20]);
            }
        }
        return bytes.toByteArray();
    }

    private static FmuArchive in(Path folder, byte[] bytes) throws IOException {
        return new FmuArchive(Files.write(folder.resolve("m.fmu"), bytes));
    }

    @Test
    void readsArraysAndUnits(@TempDir Path folder) throws IOException {
        ModelDescription model =
                in(folder, zip("\uFEFF" + XML.replace("\n", "\r\n"), "a", 0)).description();

        assertThat(model.find("p", Map.of())).extracting(Variable::reference).containsExactly(-1, 1);
        assertThat(model.units()
                        .get("p[10]")
                        .conversionTo(model.units().get("p[2]"))
                        .orElseThrow()
                        .applyAsDouble(2))
                .isEqualTo(2e5);
    }

    @Test
    void mendsOpenModelicasCelsiusAndRepeatedDerivative(@TempDir Path folder) throws IOException {
        String xml = XML.replace("bar", "degC")
                .replace(" factor=\"1e5\"", "")
                .replace("kg=\"1\" m=\"-1\" s=\"-2\"", "K=\"1\"")
                .replace("Pa", "K")
                .replace("</ModelVariables>", """
                        </ModelVariables><ModelStructure><Derivatives><Unknown index="2"/><Unknown index="2"/>
                        </Derivatives></ModelStructure>""");
        ModelDescription model = in(folder, zip(xml, "a", 0)).description();

        assertThat(model.states()).isOne();
        assertThat(model.units()
                        .get("p[10]")
                        .conversionTo(model.units().get("p[2]"))
                        .orElseThrow()
                        .applyAsDouble(20))
                .isEqualTo(293.15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a", "b/../../a", "/a", "..\\a", "C:\\a", ".."})
    void refusesAPathThatLeavesItsFolder(String path, @TempDir Path folder) {
        assertThatThrownBy(() -> in(folder, zip(XML, path, 0)).extractTo(folder.resolve("fmu")))
                .hasMessageContaining("outside its folder");
        assertThat(folder.toFile().list()).containsExactly("m.fmu");
    }

    @Test
    void refusesAZipBomb(@TempDir Path folder) {
        assertThatThrownBy(() -> in(folder, zip(XML, "a", 257)).description()).hasMessageContaining("zip bomb");
    }

    /** With 6 MB that are not compressed the archive may unpack to 300 MB. Only its directory claims the size. */
    @ParameterizedTest
    @CsvSource({"0, does not match its size", "1, modelDescription.xml is larger than the limit of 256 MB"})
    void refusesTooLargeADescriptionUnread(int excess, String message, @TempDir Path folder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(0);
            zip.putNextEntry(new ZipEntry("modelDescription.xml"));
            zip.write(new byte[6 << 20]);
        }
        byte[] content = bytes.toByteArray();
        ByteBuffer archive = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        int directory = archive.getInt(archive.limit() - 6);
        archive.putInt(directory + 24, (256 << 20) + excess);

        assertThatThrownBy(() -> in(folder, content).description()).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <fmiModel            | <!DOCTYPE a [<!ENTITY e "x">]><fmiModel | line 1: a DOCTYPE
            "2.0"                | "1.0"                                   | FMI 2.0 and 3.0
            Identifier="m"       | Identifier="../m"                       | line 2: the modelIdentifier
            valueReference="1"   | valueReference="one"                    | line 7
            </ModelVariables>    | ``                                      | line 10
            """)
    void refusesABadDescription(String old, String replacement, String message, @TempDir Path folder) {
        assertThatThrownBy(() ->
                        in(folder, zip(XML.replace(old, replacement), "a", 0)).description())
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesABinaryForAnotherPlatform(@TempDir Path folder) {
        assertThatThrownBy(() -> in(folder, zip(XML, "binaries/win32/m.dll", 0)).library("m"))
                .hasMessageContaining("only in 'win32'");
    }

    @Test
    void aDamagedArchiveIsRefusedOrReadsAsBefore(@TempDir Path folder) throws IOException {
        byte[] whole = zip(XML, "a", 0);
        Set<String> names = in(folder, whole).description().variables().keySet();
        int refused = 0;
        for (int place = 0; place < whole.length; place++) {
            byte[] damaged = whole.clone();
            damaged[place] ^= 0x41;
            try {
                assertThat(in(folder, damaged).description().variables().keySet())
                        .isEqualTo(names);
            } catch (IllegalArgumentException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(whole.length / 2);
    }

    @Test
    void readsAnArchiveWhosePathsBeginWithADot(@TempDir Path folder) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("m.fmu")))) {
            zip.putNextEntry(new ZipEntry("./"));
            zip.putNextEntry(new ZipEntry("./modelDescription.xml"));
            zip.write(XML.getBytes(StandardCharsets.UTF_8));
        }
        FmuArchive archive = new FmuArchive(folder.resolve("m.fmu"));

        archive.extractTo(folder.resolve("fmu"));

        assertThat(archive.description().variables()).hasSize(2);
        assertThat(folder.resolve("fmu/modelDescription.xml")).hasContent(XML);
    }

    @Test
    void refusesTooManyFiles(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int k = 0; k <= 100_000; k++) {
                zip.putNextEntry(new ZipEntry(Integer.toString(k)));
            }
        }
        assertThatThrownBy(() -> in(folder, bytes.toByteArray()).description()).hasMessageContaining("100000 files");
    }

    @Fuzz
    void anArchiveWithAnyDamageIsUnpackedOrRefused(@ForAll long seed) throws IOException {
        Path folder = Path.of("target/damaged-archive").toAbsolutePath();
        FileTrees.delete(folder);
        byte[] damaged = Mutations.ofBytes(zip(XML, "resources/table.txt", 0), 0, seed);
        FmuArchive archive = in(Files.createDirectories(folder), damaged);

        Parsing.tryDamaged(
                () -> {
                    assertThat(archive.description().variables()).hasSize(2);
                    archive.extractTo(folder.resolve("fmu"));
                },
                IllegalArgumentException.class);

        assertThat(folder.toFile().list()).isSubsetOf("m.fmu", "fmu");
    }
}
