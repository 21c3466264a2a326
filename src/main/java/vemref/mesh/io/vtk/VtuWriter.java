package vemref.mesh.io.vtk;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import vemref.files.NumberType;
import vemref.mesh.io.common.MeshText;
import vemref.mesh.io.json.JsonWriter;
import vemref.mesh.io.vtk.VtuGrid.GridCell;
import vemref.mesh.io.vtk.VtuGrid.Values;
import vemref.output.svg.Markup;

/** Writes VTK's XML unstructured grid: zlib and base64 inline, and polyhedra in the layout that every VTK reads. */
record VtuWriter(VtuGrid grid, Consumer<String> out) {
    private static final String OPENING = """
            <?xml version="1.0" encoding="UTF-8"?>
            <VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" compressor="vtkZLibDataCompressor">
            <UnstructuredGrid>
            """;

    void document() {
        List<GridCell> cells =
                grid.cells.stream().flatMap(cell -> cell.standard().stream()).toList();
        var cellData = new LinkedHashMap<>(grid.cellData);
        if (cells.size() < grid.cells.size()) {
            // meshio reads general polyhedra only if all cells are such, and their data only if they ascend in size.
            List<Integer> order = IntStream.range(0, grid.cells.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(i -> grid.cells.get(i).vertices().length))
                    .toList();
            cells = order.stream().map(i -> grid.cells.get(i).general()).toList();
            cellData.replaceAll((name, values) -> new Values(
                    values.type(),
                    order.stream().mapToDouble(i -> values.entries()[i]).toArray()));
            cellData.put(
                    VtuGrid.CELL_INDEX,
                    Values.of(NumberType.INT32, order.stream().mapToInt(i -> i)));
        }
        int[] connectivity = cells.stream()
                .flatMapToInt(cell -> IntStream.of(cell.vertices()))
                .toArray();
        out.accept(OPENING);
        groups(connectivity);
        out.accept("<Piece NumberOfPoints=\"" + grid.points.size() + "\" NumberOfCells=\"" + cells.size() + "\">\n");
        points();
        cells(cells, connectivity);
        data("PointData", grid.pointData);
        data("CellData", cellData);
        out.accept("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void groups(int[] connectivity) {
        byte[] json = grid.mesh.map(JsonWriter::groupsOf).orElse("").getBytes(StandardCharsets.UTF_8);
        if (json.length > 0) {
            out.accept("<FieldData>\n");
            IntStream bytes = IntStream.range(0, json.length).map(i -> json[i]);
            array(VtuGrid.GROUPS, " NumberOfTuples=\"" + json.length + "\"", Values.of(NumberType.UINT8, bytes));
            IntStream checksum = IntStream.of(Arrays.hashCode(connectivity));
            array(VtuGrid.CHECKSUM, " NumberOfTuples=\"1\"", Values.of(NumberType.INT32, checksum));
            out.accept("</FieldData>\n");
        }
    }

    /** A mesh's points are written as text, which can hold more digits than doubles. */
    private void points() {
        out.accept("<Points>\n");
        if (grid.mesh.isPresent()) {
            out.accept("<DataArray Name=\"Points\" NumberOfComponents=\"3\" type=\"Float64\" format=\"ascii\">\n");
            out.accept(MeshText.points(grid.mesh.get()) + "</DataArray>\n");
        } else {
            DoubleStream xyz = grid.points.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()));
            array("Points", " NumberOfComponents=\"3\"", new Values(NumberType.FLOAT64, xyz.toArray()));
        }
        out.accept("</Points>\n");
    }

    /** Either all cells are general polyhedra, or none is. */
    private void cells(List<GridCell> cells, int[] connectivity) {
        out.accept("<Cells>\n");
        array("connectivity", "", Values.of(NumberType.INT32, IntStream.of(connectivity)));
        array("offsets", "", ends(cells.stream().map(GridCell::vertices)));
        array("types", "", Values.of(NumberType.UINT8, cells.stream().mapToInt(GridCell::type)));
        if (cells.get(0).type() == VtuGrid.POLYHEDRON) {
            List<int[]> streams = cells.stream()
                    .map(cell -> VtkPiece.faceStream(List.of(cell.faces())))
                    .toList();
            array("faces", "", Values.of(NumberType.INT32, streams.stream().flatMapToInt(IntStream::of)));
            array("faceoffsets", "", ends(streams.stream()));
        }
        out.accept("</Cells>\n");
    }

    /** Where each list ends if all are written one after another. */
    private static Values ends(Stream<int[]> lists) {
        int[] ends = lists.mapToInt(list -> list.length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        return Values.of(NumberType.INT32, IntStream.of(ends));
    }

    private void data(String element, Map<String, Values> arrays) {
        if (!arrays.isEmpty()) {
            out.accept("<" + element + " Scalars=\""
                    + Markup.escape(arrays.keySet().iterator().next()) + "\">\n");
            arrays.forEach((name, values) -> array(name, "", values));
            out.accept("</" + element + ">\n");
        }
    }

    /** One compressed block, after a header of the block count, two unpacked sizes and the packed size. */
    private void array(String name, String attributes, Values values) {
        NumberType type = values.type();
        ByteBuffer raw = ByteBuffer.allocate(Math.multiplyExact(values.entries().length, type.bytes()))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values.entries()) {
            switch (type) {
                case UINT8 -> raw.put((byte) value);
                case INT32 -> raw.putInt((int) value);
                default -> raw.putDouble(value);
            }
        }
        byte[] packed;
        try (var in = new DeflaterInputStream(new ByteArrayInputStream(raw.array()))) {
            packed = in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        ByteBuffer header = ByteBuffer.allocate(4 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(1).putInt(raw.capacity()).putInt(raw.capacity()).putInt(packed.length);
        String typeName = type == NumberType.UINT8 ? "UInt8" : type == NumberType.INT32 ? "Int32" : "Float64";
        out.accept("<DataArray Name=\"" + Markup.escape(name) + "\"" + attributes + " type=\"" + typeName
                + "\" format=\"binary\">");
        Stream.of(header.array(), packed)
                .map(Base64.getEncoder()::encodeToString)
                .forEach(out);
        out.accept("</DataArray>\n");
    }
}
