package dev.waveloom.writers.internal;

import dev.waveloom.api.Mesh;
import dev.waveloom.api.solver.Domain;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An unstructured grid in VTK's XML format, with its arrays in base64.
 *
 * @param cellType VTK's number for the shape of the cells
 */
record VtuFile(Mesh points, int cellType, int pointsPerCell, int[] connectivity, Map<String, double[]> values) {
    private static final int VERTEX = 1;

    /** An interface mesh, drawn by its triangles, or else its edges, or else its vertices. */
    static VtuFile of(Mesh mesh, Map<String, double[]> values) {
        if (mesh.triangles().length > 0) {
            return new VtuFile(mesh, type(Domain.Cell.TRIANGLE), 3, mesh.triangles(), values);
        }
        return mesh.edges().length > 0
                ? new VtuFile(mesh, type(Domain.Cell.LINE), 2, mesh.edges(), values)
                : new VtuFile(mesh, VERTEX, 1, IntStream.range(0, mesh.size()).toArray(), values);
    }

    static VtuFile of(Domain domain) {
        return new VtuFile(
                domain.points(), type(domain.cell()), domain.cell().points(), domain.connectivity(), domain.values());
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&apos;");
    }

    void writeTo(OutputStream out) throws IOException {
        int cells = connectivity.length / pointsPerCell;
        write(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        write(
                out,
                "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt32\">\n");
        write(
                out,
                "<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + points.size() + "\" NumberOfCells=\"" + cells
                        + "\">\n");
        write(out, "<Points>\n");
        array(out, "Float64", "points", 3, doubles(inSpace(points.coordinates())));
        write(out, "</Points>\n<Cells>\n");
        array(out, "Int32", "connectivity", 1, integers(connectivity));
        array(
                out,
                "Int32",
                "offsets",
                1,
                integers(IntStream.rangeClosed(1, cells)
                        .map(c -> c * pointsPerCell)
                        .toArray()));
        byte[] types = new byte[cells];
        Arrays.fill(types, (byte) cellType);
        array(out, "UInt8", "types", 1, block(cells).put(types));
        write(out, "</Cells>\n<PointData>\n");
        for (Map.Entry<String, double[]> field : values.entrySet()) {
            boolean scalar = field.getValue().length == points.size();
            array(
                    out,
                    "Float64",
                    field.getKey(),
                    scalar ? 1 : 3,
                    doubles(scalar ? field.getValue() : inSpace(field.getValue())));
        }
        write(out, "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private static int type(Domain.Cell cell) {
        return switch (cell) {
            case LINE -> 3;
            case TRIANGLE -> 5;
            case QUAD -> 9;
            case TETRAHEDRON -> 10;
            case HEXAHEDRON -> 12;
            case QUADRATIC_TRIANGLE -> 22;
            case BIQUADRATIC_QUAD -> 28;
        };
    }

    /** VTK's points and vectors always have three components. */
    private double[] inSpace(double[] vectors) {
        double[] padded = new double[3 * points.size()];
        for (int point = 0; point < points.size(); point++) {
            System.arraycopy(vectors, point * points.dimensions(), padded, 3 * point, points.dimensions());
        }
        return padded;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Each block is allocated whole, below.
    private static void array(OutputStream out, String type, String name, int components, ByteBuffer block)
            throws IOException {
        String width = components == 1 ? "" : " NumberOfComponents=\"" + components + "\"";
        write(out, "<DataArray type=\"" + type + "\" Name=\"" + escape(name) + "\"" + width + " format=\"binary\">");
        out.write(Base64.getEncoder().encode(block.array()));
        write(out, "</DataArray>\n");
    }

    private static ByteBuffer doubles(double[] values) {
        ByteBuffer block = block(Double.BYTES * values.length);
        block.asDoubleBuffer().put(values);
        return block;
    }

    private static ByteBuffer integers(int[] values) {
        ByteBuffer block = block(Integer.BYTES * values.length);
        block.asIntBuffer().put(values);
        return block;
    }

    /** Room for an array, after its length in bytes. */
    private static ByteBuffer block(int bytes) {
        return ByteBuffer.allocate(Integer.BYTES + bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(bytes);
    }

    private static void write(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }
}
