package dev.waveloom.writers.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.output.ResultWriterProvider;
import dev.waveloom.api.solver.Domain;
import dev.waveloom.testkit.ResultWriterContract;
import dev.waveloom.testkit.ResultWriterDriver;
import dev.waveloom.testkit.TestField;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Optional;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class VtkWriterTest extends ResultWriterContract {
    @Override
    protected ResultWriterProvider provider() {
        return new VtkWriterProvider();
    }

    private static final Mesh LINE = Mesh.of("line", 2, 0, 5, 1, 6).withEdges(0, 1);

    @Test
    void writesASeriesForEachFieldAndEachDomain() {
        Domain domain = Domain.of(LINE, Domain.Cell.LINE, LINE.edges());
        ResultWriterDriver driver = new ResultWriterDriver(
                        provider().create(context()), TestField.scalar("u", LINE, (index, time) -> 1))
                .withSolver("fluid", time -> Optional.of(domain))
                .withSolver("wall", time -> Optional.empty());

        try (driver) {
            driver.start(0).advanceTo(1);
        }

        assertThat(driver.files())
                .containsOnlyKeys(
                        "vtk/field-u.pvd",
                        "vtk/field-u/000000.vtu",
                        "vtk/field-u/000001.vtu",
                        "vtk/solver-fluid.pvd",
                        "vtk/solver-fluid/000000.vtu",
                        "vtk/solver-fluid/000001.vtu");
    }

    @Test
    void anXmlParserFindsAPlaneVectorInThreeComponentsUnderAnyName() throws XPathExpressionException {
        TestField field = TestField.vector("lift & drag", LINE, (index, time) -> time + index)
                .withSamples(0.5, 1);

        try (ResultWriterDriver driver = new ResultWriterDriver(provider().create(context()), field).start(0)) {
            driver.advanceTo(10);

            String file = select(driver.text("vtk/field-lift & drag.pvd"), "//DataSet[@timestep=10]/@file");
            String array = select(driver.text("vtk/" + file), "//PointData/DataArray[@Name='lift & drag']");
            ByteBuffer bytes =
                    ByteBuffer.wrap(Base64.getDecoder().decode(array)).order(ByteOrder.LITTLE_ENDIAN);
            double[] values = new double[bytes.getInt() / Double.BYTES];
            bytes.asDoubleBuffer().get(values);
            assertThat(values).containsExactly(10, 11, 0, 12, 13, 0);
        }
    }

    private static String select(String xml, String path) throws XPathExpressionException {
        return XPathFactory.newInstance().newXPath().evaluate(path, new InputSource(new StringReader(xml)));
    }
}
