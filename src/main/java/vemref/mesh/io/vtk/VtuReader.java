package vemref.mesh.io.vtk;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.Cursor;
import vemref.files.NumberType;
import vemref.files.SourceFile;
import vemref.files.TextInput;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.MixedCells;
import vemref.mesh.io.json.JsonReader;
import vemref.mesh.io.vtk.VtkPiece.TypedCell;
import vemref.number.Rational;

/** VTK's XML formats for unstructured grids and polygonal data. {@link VtuArrays} decodes their numbers. */
public final class VtuReader {
    private static final List<String> POLY_SECTIONS = List.of("Verts", "Lines", "Polys", "Strips");

    private final XmlElement root;
    private final VtuArrays arrays;
    private final MixedCells cells = new MixedCells();

    public VtuReader(SourceFile source) {
        byte[] bytes = TextInput.isWide(source.bytes())
                ? TextInput.decode(source.bytes()).getBytes(StandardCharsets.UTF_8)
                : source.bytes();
        // Appended bytes are no XML, so the document is cut before them and closed again.
        String letters = new String(bytes, StandardCharsets.ISO_8859_1);
        int tag = letters.indexOf("<AppendedData");
        int start = tag < 0 ? 0 : letters.indexOf('_', tag) + 1;
        int end = tag < 0 ? 0 : letters.lastIndexOf("</AppendedData");
        if (end < start || (tag >= 0 && start == 0)) {
            throw new InputException("The appended data lack their start mark or their end. Is the file truncated?");
        }
        String document = TextInput.decode(tag < 0 ? bytes : Arrays.copyOf(bytes, start));
        root = XmlElement.parse(tag < 0 ? document : document + "</AppendedData></VTKFile>")
                .first("VTKFile");
        arrays = new VtuArrays(root, ByteBuffer.wrap(bytes).slice(start, end - start));
    }

    public MeshDraft read() {
        String type = root.attribute("type");
        if (!type.equals("UnstructuredGrid") && !type.equals("PolyData")) {
            throw root.refusal("the data set is " + Cursor.quoted(type)
                    + ". Save it as one UnstructuredGrid (.vtu), for example after ParaView's Merge Blocks.");
        }
        List<XmlElement> pieces = root.first(type).all("Piece");
        for (XmlElement element : pieces) {
            if (element.count("NumberOfPoints", -1) != 0 || element.count("NumberOfCells", 0) != 0) {
                piece(element).addTo(cells, pieces.size() == 1);
            }
        }
        MeshDraft draft = cells.draft("");
        for (XmlElement fields : root.first(type).all("FieldData")) {
            if (fields.array(VtuGrid.GROUPS).isPresent()) {
                addGroups(fields, root.first(type).all("Piece", "Cells"), draft);
            }
        }
        return draft;
    }

    /** Our own groups. A filter of another program keeps field data, also when it renumbers what they refer to. */
    private void addGroups(XmlElement fields, List<XmlElement> sections, MeshDraft draft) {
        IntStream ids = sections.stream().flatMapToInt(section -> IntStream.of(integers(section, "connectivity")));
        if (Arrays.equals(integers(fields, VtuGrid.CHECKSUM), new int[] {Arrays.hashCode(ids.toArray())})) {
            var json = new ByteArrayOutputStream();
            IntStream.of(integers(fields, VtuGrid.GROUPS)).forEach(json::write);
            JsonReader.addGroups(json.toByteArray(), draft);
        } else {
            draft.warn("The cells have changed since vem wrote the file, so its region names and boundary tags were"
                    + " left out.");
        }
    }

    private VtkPiece piece(XmlElement element) {
        var piece = new VtkPiece();
        addPoints(element, piece.points);
        if (element.count("NumberOfCells", -1) != 0 && !element.all("Cells").isEmpty()) {
            addTypedCells(element.first("Cells"), cellsOf(element, "Cells"), piece.cells);
        }
        for (String section : POLY_SECTIONS) {
            int type = VtkPiece.SECTION_TYPES.get(POLY_SECTIONS.indexOf(section));
            if (element.count("NumberOf" + section, 0) > 0) {
                cellsOf(element, section).forEach(ids -> piece.cells.add(new TypedCell(type, ids, 0)));
            }
        }
        for (XmlElement array : element.all("CellData", "(Data)?Array")) {
            String type = array.attribute("type");
            boolean integers = type.matches("(?i)u?int.*|bit|idtype");
            boolean scalars = NumberType.named(type).isPresent() && array.count("NumberOfComponents", 1) == 1;
            piece.addCellArray(array.attribute("Name"), integers, scalars, () -> arrays.values(array));
        }
        return piece;
    }

    private void addPoints(XmlElement element, List<Rational[]> points) {
        XmlElement array = element.first("Points").first("DataArray");
        long width = array.count("NumberOfComponents", 3);
        if (width != 2 && width != 3) {
            throw array.refusal("the points have " + width + " coordinates, not 3.");
        }
        Rational[] values = arrays.exact(array);
        requireCount(element, "Points", values.length / width);
        if (values.length % width != 0) {
            throw array.refusal(values.length + " coordinates do not make points of " + width + ".");
        }
        for (int i = 0; i < values.length; i += (int) width) {
            points.add(new Rational[] {values[i], values[i + 1], width == 3 ? values[i + 2] : Rational.ZERO});
        }
    }

    private List<int[]> cellsOf(XmlElement element, String section) {
        List<int[]> lists = lists(element.first(section), "connectivity", "offsets");
        requireCount(element, section, lists.size());
        return lists;
    }

    private static void requireCount(XmlElement element, String items, long found) {
        long announced = element.count("NumberOf" + items, found);
        if (announced != found) {
            throw element.refusal("NumberOf" + items + " is " + announced + ", but the arrays hold " + found + ".");
        }
    }

    private void addTypedCells(XmlElement section, List<int[]> lists, List<TypedCell> typed) {
        int[] types = integers(section, "types");
        boolean anyPolyhedra = IntStream.of(types).anyMatch(type -> type == VtkPiece.POLYHEDRON);
        List<int[]> faceStreams = anyPolyhedra ? faceStreams(section) : lists;
        if (types.length != lists.size() || faceStreams.size() != lists.size()) {
            throw section.refusal("the arrays of types and of face offsets need one entry for each of the "
                    + lists.size() + " cells.");
        }
        for (int i = 0; i < types.length; i++) {
            typed.add(new TypedCell(types[i], (types[i] == VtkPiece.POLYHEDRON ? faceStreams : lists).get(i), 0));
        }
    }

    /** Each cell's face stream. Until VTK 9.3 it is stored as such; since then the faces are one table for all cells. */
    private List<int[]> faceStreams(XmlElement section) {
        if (section.array("polyhedron_to_faces").isEmpty()) {
            int[] ends = integers(section, "faceoffsets");
            // A cell of another type has -1 there, or 0 from some writers.
            Arrays.setAll(ends, i -> ends[i] > 0 ? ends[i] : i > 0 ? ends[i - 1] : 0);
            return lists("faces", integers(section, "faces"), ends);
        }
        List<int[]> table = lists(section, "face_connectivity", "face_offsets");
        List<int[]> streams = new ArrayList<>();
        double size = 0;
        for (int[] ids : lists(section, "polyhedron_to_faces", "polyhedron_offsets")) {
            int[][] faces = new int[ids.length][];
            for (int i = 0; i < ids.length; i++) {
                // A face that two cells share may be stored once; the cell that sees face f reversed names it −1 − f.
                int face = Math.max(ids[i], -1 - ids[i]);
                if (face >= table.size()) {
                    throw section.refusal(
                            "a polyhedron names face " + ids[i] + ", but there are " + table.size() + ".");
                }
                faces[i] = table.get(face);
                size += faces[i].length;
            }
            Limits.requireMemory("The faces of the polyhedra", 8.0 * Integer.BYTES * size);
            streams.add(VtkPiece.faceStream(faces));
        }
        return streams;
    }

    private List<int[]> lists(XmlElement section, String flat, String ends) {
        return lists(flat, integers(section, flat), integers(section, ends));
    }

    private static List<int[]> lists(String name, int[] flat, int[] ends) {
        IntBuffer rest = IntBuffer.wrap(flat);
        return VtkPiece.lists(name, flat.length, ends, length -> {
            int[] list = new int[length];
            rest.get(list);
            return list;
        });
    }

    private int[] integers(XmlElement section, String name) {
        XmlElement array = section.array(name).orElseThrow(() -> section.refusal("the array " + name + " is missing."));
        double[] values = arrays.values(array);
        for (double value : values) {
            if (value != (int) value) {
                throw array.refusal("this array holds " + value + ", which is not an index.");
            }
        }
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }
}
