package vemref.mesh.io.vtk;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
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
import vemref.files.WholeFile;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.Vector3;
import vemref.mesh.io.common.CellShape;
import vemref.mesh.io.common.MeshLists;
import vemref.mesh.io.json.JsonWriter;
import vemref.output.svg.Markup;

/**
 * Gathers points, cells and named values on them, and writes them as VTK's XML unstructured grid: with zlib and base64
 * inline, and with polyhedra in the layout that every VTK reads. Arrays handed in are not copied.
 */
public final class VtuGrid {
    /** The cell array with each cell's index before sorting. */
    static final String CELL_INDEX = "vem_cell";
    /** The field array with the groups, as the bytes of a JSON text. */
    static final String GROUPS = "vem_groups";
    /** The field array with a hash code of the connectivity, to which the indices in the groups refer. */
    static final String CHECKSUM = "vem_checksum";

    private static final String OPENING = """
            <?xml version="1.0" encoding="UTF-8"?>
            <VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" compressor="vtkZLibDataCompressor">
            <UnstructuredGrid>
            """;

    private final List<Vector3> points;
    private final List<GridCell> cells = new ArrayList<>();
    private final Map<String, Values> pointData = new LinkedHashMap<>();
    private final Map<String, Values> cellData = new LinkedHashMap<>();

    // The grid of a mesh has its points as text, which can hold more digits than doubles, and its groups as JSON.
    private String exactPoints = "";
    private byte[] groups = {};

    /** A cell in VTK's terms. Only solids have faces. */
    private record GridCell(int type, int[] vertices, int[]... faces) {
        /** The cell as one of VTK's standard solids if it is one, and otherwise as it is. */
        GridCell standard() {
            for (var shape : List.of(CellShape.TETRAHEDRON, CellShape.PYRAMID, CellShape.WEDGE, CellShape.HEXAHEDRON)) {
                int[] c = shape.cornersOf(faces).orElse(null);
                if (c != null) {
                    // Unlike the others, VTK's wedge begins with a face that is counter-clockwise from outside.
                    return new GridCell(
                            shape.vtkType, c.length == 6 ? new int[] {c[0], c[2], c[1], c[3], c[5], c[4]} : c);
                }
            }
            return this;
        }

        GridCell general() {
            int[][] loops = type == VtkPiece.POLYHEDRON ? faces : CellShape.TETRAHEDRON.faces(vertices);
            return new GridCell(VtkPiece.POLYHEDRON, vertices, loops);
        }
    }

    /** The entries of an array of the type UInt8, Int32 or Float64. */
    private record Values(String type, double[] entries) {
        Values(String type, IntStream entries) {
            this(type, entries.asDoubleStream().toArray());
        }

        /** One compressed block, after a header of the block count, two unpacked sizes and the packed size. */
        String element(String name, String attributes) {
            int width = type.equals("UInt8") ? 1 : type.equals("Int32") ? Integer.BYTES : Double.BYTES;
            int size = Math.multiplyExact(entries.length, width);
            ByteBuffer raw = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
            for (double value : entries) {
                switch (width) {
                    case 1 -> raw.put((byte) value);
                    case Integer.BYTES -> raw.putInt((int) value);
                    default -> raw.putDouble(value);
                }
            }
            try (var in = new DeflaterInputStream(new ByteArrayInputStream(raw.array()))) {
                byte[] packed = in.readAllBytes();
                ByteBuffer header = ByteBuffer.allocate(4 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                header.putInt(1).putInt(size).putInt(size).putInt(packed.length);
                Base64.Encoder base64 = Base64.getEncoder();
                return "<DataArray Name=\"" + Markup.escape(name) + "\"" + attributes + " type=\"" + type
                        + "\" format=\"binary\">" + base64.encodeToString(header.array())
                        + base64.encodeToString(packed) + "</DataArray>\n";
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** A grid with these points, and no cells yet. */
    public VtuGrid(List<Vector3> points) {
        this.points = points;
    }

    /** The grid of a mesh, with its regions and groups. */
    public static VtuGrid of(Mesh mesh) {
        IntStream vertices = IntStream.range(0, mesh.vertexCount());
        var grid = new VtuGrid(vertices.mapToObj(mesh.points()::rounded).toList());
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (mesh.dimension() == 2) {
                grid.addPolygon(mesh.cellVertices().list(cell));
            } else {
                grid.addPolyhedron(MeshLists.outwardFaces(mesh, cell));
            }
        }
        grid.cellData("region", MeshLists.regions(mesh));
        grid.exactPoints = MeshLists.decimalPoints(mesh);
        grid.groups = JsonWriter.groupsOf(mesh).getBytes(StandardCharsets.UTF_8);
        return grid;
    }

    /** Adds a counter-clockwise polygon. VTK's quadrilaterals must be convex. */
    private void addPolygon(int[] loop) {
        boolean convex = loop.length == 4 && IntStream.range(0, 4).allMatch(i -> turnsLeft(loop, i));
        int type = loop.length == 3 ? CellShape.TRIANGLE.vtkType : VtkPiece.POLYGON;
        cells.add(new GridCell(convex ? CellShape.QUADRILATERAL.vtkType : type, loop));
    }

    private boolean turnsLeft(int[] loop, int i) {
        Vector3 corner = points.get(loop[(i + 1) % 4]);
        Vector3 onwards = points.get(loop[(i + 2) % 4]).minus(corner);
        return corner.minus(points.get(loop[i])).cross(onwards).z() > 0;
    }

    /** Adds a triangle or a tetrahedron of positive orientation. */
    public void addSimplex(int... corners) {
        cells.add(new GridCell(CellShape.simplex(corners.length - 1).vtkType, corners));
    }

    /** Adds a polyhedron by its outward loops. */
    public void addPolyhedron(int[][] faces) {
        IntStream vertices = Arrays.stream(faces).flatMapToInt(Arrays::stream).distinct();
        cells.add(new GridCell(VtkPiece.POLYHEDRON, vertices.toArray(), faces));
    }

    /** Names one real value for each point. */
    public void pointData(String name, double[] values) {
        pointData.put(name, new Values("Float64", values));
    }

    /** Names one real value for each cell. */
    public void cellData(String name, double[] values) {
        cellData.put(name, new Values("Float64", values));
    }

    /** Names one whole number for each cell. The array "region" is read back as the regions. */
    public void cellData(String name, int[] values) {
        cellData.put(name, new Values("Int32", IntStream.of(values)));
    }

    /** Writes the grid as a {@code .vtu} file. */
    public void write(Path file) {
        List<GridCell> standard = cells.stream().map(GridCell::standard).toList();
        if (standard.stream().noneMatch(cell -> cell.type == VtkPiece.POLYHEDRON)) {
            WholeFile.writeText(file, out -> write(out, standard, cellData));
            return;
        }
        // meshio reads general polyhedra only if all cells are such, and their data only if they ascend in size.
        var order = new ArrayList<>(IntStream.range(0, cells.size()).boxed().toList());
        order.sort(Comparator.comparingInt(i -> cells.get(i).vertices.length));
        var sortedData = new LinkedHashMap<String, Values>();
        cellData.forEach((name, values) -> {
            DoubleStream sorted = order.stream().mapToDouble(i -> values.entries[i]);
            sortedData.put(name, new Values(values.type, sorted.toArray()));
        });
        sortedData.put(CELL_INDEX, new Values("Int32", order.stream().mapToInt(i -> i)));
        Stream<GridCell> general = order.stream().map(cells::get).map(GridCell::general);
        WholeFile.writeText(file, out -> write(out, general.toList(), sortedData));
    }

    /** Either all the listed cells are general polyhedra, or none is. */
    private void write(Consumer<String> out, List<GridCell> listed, Map<String, Values> onCells) {
        List<int[]> vertices = listed.stream().map(GridCell::vertices).toList();
        out.accept(OPENING);
        if (groups.length > 0) {
            var bytes = new Values("UInt8", IntStream.range(0, groups.length).map(i -> groups[i]));
            int hash = Arrays.hashCode(
                    vertices.stream().flatMapToInt(IntStream::of).toArray());
            out.accept("<FieldData>\n" + bytes.element(GROUPS, " NumberOfTuples=\"" + groups.length + "\""));
            out.accept(new Values("Int32", IntStream.of(hash)).element(CHECKSUM, " NumberOfTuples=\"1\""));
            out.accept("</FieldData>\n");
        }
        out.accept(
                "<Piece NumberOfPoints=\"" + points.size() + "\" NumberOfCells=\"" + cells.size() + "\">\n<Points>\n");
        if (exactPoints.isEmpty()) {
            DoubleStream xyz = points.stream().flatMapToDouble(p -> DoubleStream.of(p.x(), p.y(), p.z()));
            out.accept(new Values("Float64", xyz.toArray()).element("Points", " NumberOfComponents=\"3\""));
        } else {
            out.accept("<DataArray Name=\"Points\" NumberOfComponents=\"3\" type=\"Float64\" format=\"ascii\">\n");
            out.accept(exactPoints + "</DataArray>\n");
        }
        out.accept("</Points>\n<Cells>\n" + lists("connectivity", "offsets", vertices));
        out.accept(new Values("UInt8", listed.stream().mapToInt(GridCell::type)).element("types", ""));
        if (listed.get(0).type == VtkPiece.POLYHEDRON) {
            Stream<int[]> faceStreams = listed.stream().map(cell -> VtkPiece.faceStream(cell.faces));
            out.accept(lists("faces", "faceoffsets", faceStreams.toList()));
        }
        out.accept("</Cells>\n");
        data(out, "PointData", pointData);
        data(out, "CellData", onCells);
        out.accept("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /** Two arrays: all the lists one after another, and where each of them ends. */
    private static String lists(String entriesName, String endsName, List<int[]> lists) {
        int[] ends = lists.stream().mapToInt(list -> list.length).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        return new Values("Int32", lists.stream().flatMapToInt(IntStream::of)).element(entriesName, "")
                + new Values("Int32", IntStream.of(ends)).element(endsName, "");
    }

    private static void data(Consumer<String> out, String element, Map<String, Values> arrays) {
        if (!arrays.isEmpty()) {
            String first = arrays.keySet().iterator().next();
            out.accept("<" + element + " Scalars=\"" + Markup.escape(first) + "\">\n");
            arrays.forEach((name, values) -> out.accept(values.element(name, "")));
            out.accept("</" + element + ">\n");
        }
    }
}
