package vemref.mesh.io.vtk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import vemref.files.Cursor;
import vemref.files.NumberType;
import vemref.files.WholeFile;
import vemref.mesh.io.vtk.VtuGrid.GridCell;
import vemref.mesh.io.vtk.VtuGrid.Values;

/** Writes VTK's XML unstructured grid: zlib and base64 inline, and polyhedra in the layout that every VTK reads. */
public final class VtuWriter {
    private final XMLStreamWriter xml;

    private VtuWriter(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** Writes the grid for ParaView. */
    public static void write(Path file, VtuGrid grid) {
        write(file, grid, null);
    }

    /** Writes the grid; if the points are also given as text, that is written, since it can hold more than doubles. */
    public static void write(Path file, VtuGrid grid, @Nullable String pointsAsText) {
        WholeFile.write(file, out -> write(out, grid, pointsAsText));
    }

    private static void write(OutputStream out, VtuGrid grid, @Nullable String pointsAsText) throws IOException {
        try {
            XMLStreamWriter xml =
                    XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, StandardCharsets.UTF_8.name());
            new VtuWriter(xml).document(grid, pointsAsText);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void document(VtuGrid grid, @Nullable String pointsAsText) throws XMLStreamException, IOException {
        xml.writeStartDocument("UTF-8", "1.0");
        open("VTKFile", "type", "UnstructuredGrid", "version", "0.1", "byte_order", "LittleEndian");
        xml.writeAttribute("compressor", "vtkZLibDataCompressor");
        open("UnstructuredGrid");
        // meshio reads general polyhedra only if all cells are such, and matches their data only if they ascend in
        // size.
        List<GridCell> cells =
                grid.cells.stream().flatMap(cell -> cell.standard().stream()).toList();
        var cellData = new LinkedHashMap<>(grid.cellData);
        if (cells.size() < grid.cells.size()) {
            List<Integer> order = IntStream.range(0, grid.cells.size())
                    .boxed()
                    .sorted(Comparator.comparingInt(i -> grid.cells.get(i).vertices.length))
                    .toList();
            cells = order.stream().map(i -> grid.cells.get(i).general()).toList();
            cellData.replaceAll((name, values) -> new Values(
                    values.type,
                    order.stream().mapToDouble(i -> values.entries[i]).toArray()));
            cellData.put(
                    VtuGrid.CELL_INDEX,
                    new Values(
                            NumberType.INT32, order.stream().mapToDouble(i -> i).toArray()));
        }
        groups(grid.groups, cells);
        open("Piece", "NumberOfPoints", "" + grid.points.size(), "NumberOfCells", "" + grid.cells.size());
        open("Points");
        open("DataArray", "Name", "Points", "NumberOfComponents", "3");
        if (pointsAsText == null) {
            content(
                    NumberType.FLOAT64,
                    grid.points.stream().flatMapToDouble(Arrays::stream).toArray());
        } else {
            xml.writeAttribute("type", "Float64");
            xml.writeAttribute("format", "ascii");
            xml.writeCharacters("\n" + pointsAsText);
        }
        xml.writeEndElement();
        close();
        cells(cells);
        data("PointData", grid.pointData, grid.points.size());
        data("CellData", cellData, grid.cells.size());
        close();
        close();
        close();
        xml.writeCharacters("\n");
    }

    private void groups(String json, List<GridCell> cells) throws XMLStreamException, IOException {
        if (json.isEmpty()) {
            return;
        }
        byte[] bytes = json.getBytes(StandardCharsets.UTF_8);
        open("FieldData");
        open("DataArray", "Name", VtuGrid.GROUPS, "NumberOfTuples", "" + bytes.length);
        content(
                NumberType.UINT8,
                IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i]).toArray());
        xml.writeEndElement();
        int[] connectivity = cells.stream()
                .flatMapToInt(cell -> Arrays.stream(cell.vertices))
                .toArray();
        open("DataArray", "Name", VtuGrid.CHECKSUM, "NumberOfTuples", "1");
        content(NumberType.INT32, new double[] {Arrays.hashCode(connectivity)});
        xml.writeEndElement();
        close();
    }

    private void cells(List<GridCell> cells) throws XMLStreamException, IOException {
        var connectivity = DoubleStream.builder();
        var faces = DoubleStream.builder();
        double[] offsets = new double[cells.size()];
        double[] faceOffsets = new double[cells.size()];
        int vertexEnd = 0;
        int faceEnd = 0;
        for (int i = 0; i < cells.size(); i++) {
            GridCell cell = cells.get(i);
            Arrays.stream(cell.vertices).forEach(connectivity::add);
            vertexEnd += cell.vertices.length;
            offsets[i] = vertexEnd;
            faceOffsets[i] = -1;
            if (cell.type == VtuGrid.POLYHEDRON) {
                faces.add(cell.faces.length);
                faceEnd++;
                for (int[] loop : cell.faces) {
                    faces.add(loop.length);
                    Arrays.stream(loop).forEach(faces::add);
                    faceEnd += 1 + loop.length;
                }
                faceOffsets[i] = faceEnd;
            }
        }
        open("Cells");
        array("connectivity", NumberType.INT32, connectivity.build().toArray());
        array("offsets", NumberType.INT32, offsets);
        array(
                "types",
                NumberType.UINT8,
                cells.stream().mapToDouble(cell -> cell.type).toArray());
        if (faceEnd > 0) {
            array("faces", NumberType.INT32, faces.build().toArray());
            array("faceoffsets", NumberType.INT32, faceOffsets);
        }
        close();
    }

    private void data(String element, Map<String, Values> arrays, int count) throws XMLStreamException, IOException {
        if (arrays.isEmpty()) {
            return;
        }
        open(element, "Scalars", Cursor.printable(arrays.keySet().iterator().next()));
        for (Map.Entry<String, Values> named : arrays.entrySet()) {
            Values values = named.getValue();
            if (values.entries.length != count) {
                throw new IllegalArgumentException(
                        named.getKey() + " has " + values.entries.length + " values for " + count + " items");
            }
            array(Cursor.printable(named.getKey()), values.type, values.entries);
        }
        close();
    }

    private void array(String name, NumberType type, double[] values) throws XMLStreamException, IOException {
        open("DataArray", "Name", name);
        content(type, values);
        xml.writeEndElement();
    }

    /** One compressed block, after a header of the block count, two unpacked sizes and the packed size. */
    private void content(NumberType type, double[] values) throws XMLStreamException, IOException {
        ByteBuffer raw = ByteBuffer.allocate(Math.multiplyExact(values.length, type.bytes()))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (double value : values) {
            switch (type) {
                case UINT8 -> raw.put((byte) value);
                case INT32 -> raw.putInt((int) value);
                default -> raw.putDouble(value);
            }
        }
        var packed = new ByteArrayOutputStream();
        try (var deflater = new DeflaterOutputStream(packed)) {
            deflater.write(raw.array());
        }
        ByteBuffer header = ByteBuffer.allocate(4 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.putInt(1).putInt(raw.capacity()).putInt(raw.capacity()).putInt(packed.size());
        xml.writeAttribute("type", type == NumberType.UINT8 ? "UInt8" : type == NumberType.INT32 ? "Int32" : "Float64");
        xml.writeAttribute("format", "binary");
        xml.writeCharacters(Base64.getEncoder().encodeToString(header.array()));
        xml.writeCharacters(Base64.getEncoder().encodeToString(packed.toByteArray()));
    }

    private void open(String element, String... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], attributes[i + 1]);
        }
    }

    private void close() throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeEndElement();
    }
}
