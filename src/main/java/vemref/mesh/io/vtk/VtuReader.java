package vemref.mesh.io.vtk;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.base.Limits;
import vemref.files.Cursor;
import vemref.files.SourceFile;
import vemref.files.TextInput;
import vemref.mesh.MeshDraft;
import vemref.mesh.io.common.MixedCells;
import vemref.mesh.io.json.JsonReader;
import vemref.number.Rational;

/** VTK's XML formats for unstructured grids and polygonal data. {@link VtuArrays} decodes their numbers. */
public final class VtuReader {
    private static final String APPENDED = "<AppendedData";

    private final VtuArrays arrays;
    private final XmlElement element;
    private final VtkPiece piece = new VtkPiece();

    private VtuReader(VtuArrays arrays, XmlElement element) {
        this.arrays = arrays;
        this.element = element;
    }

    public static MeshDraft parse(SourceFile source) {
        byte[] bytes = TextInput.isWide(source.bytes())
                ? TextInput.decode(source.bytes()).getBytes(StandardCharsets.UTF_8)
                : source.bytes();
        // Appended bytes are no XML, so the document is cut before them and closed again.
        String letters = new String(bytes, StandardCharsets.ISO_8859_1);
        int tag = letters.indexOf(APPENDED);
        int start = tag < 0 ? 0 : letters.indexOf('_', tag) + 1;
        int end = tag < 0 ? 0 : letters.lastIndexOf("</AppendedData");
        if (end < start || (tag >= 0 && start == 0)) {
            throw new InputException("The appended data lack their start mark or their end. Is the file truncated?");
        }
        String document = tag < 0
                ? TextInput.decode(bytes)
                : TextInput.decode(Arrays.copyOf(bytes, start)) + "</AppendedData></VTKFile>";
        XmlElement root = XmlElement.parse(document).first("VTKFile");
        return draft(root, new VtuArrays(root, ByteBuffer.wrap(bytes).slice(start, end - start)));
    }

    private static MeshDraft draft(XmlElement root, VtuArrays arrays) {
        String type = root.attribute("type");
        if (!type.equals("UnstructuredGrid") && !type.equals("PolyData")) {
            throw root.refusal("the data set is " + Cursor.quoted(type)
                    + ". Save it as one UnstructuredGrid (.vtu), for example after ParaView's Merge Blocks.");
        }
        var cells = new MixedCells();
        List<XmlElement> pieces = root.first(type).all("Piece").toList();
        pieces.forEach(piece -> new VtuReader(arrays, piece).addTo(cells, pieces.size() == 1));
        MeshDraft draft = cells.draft("");
        new VtuReader(arrays, root.first(type)).addGroups(draft);
        return draft;
    }

    /** Our own groups. A filter of another program keeps field data, also when it renumbers what they refer to. */
    private void addGroups(MeshDraft draft) {
        Optional<XmlElement> fields = element.all("FieldData")
                .filter(data -> array(data, VtuGrid.GROUPS).isPresent())
                .findFirst();
        if (fields.isEmpty()) {
            return;
        }
        int[] connectivity = element.all("Piece")
                .flatMap(part -> part.all("Cells"))
                .flatMapToInt(cells -> Arrays.stream(integers(cells, "connectivity")))
                .toArray();
        if (Arrays.equals(integers(fields.get(), VtuGrid.CHECKSUM), new int[] {Arrays.hashCode(connectivity)})) {
            var json = new ByteArrayOutputStream();
            Arrays.stream(integers(fields.get(), VtuGrid.GROUPS)).forEach(json::write);
            JsonReader.addGroups(json.toByteArray(), draft);
        } else {
            draft.warn(
                    "The cells have changed since vem wrote the file, so its region names and boundary tags were left out.");
        }
    }

    private void addTo(MixedCells cells, boolean alone) {
        if (element.count("NumberOfPoints", -1) == 0 && element.count("NumberOfCells", 0) == 0) {
            return;
        }
        points();
        if (element.count("NumberOfCells", -1) != 0
                && element.all("Cells").findAny().isPresent()) {
            typedCells(element.first("Cells"));
        }
        uniformCells("Verts", VtkPiece.VERTICES);
        uniformCells("Lines", VtkPiece.POLYLINE);
        uniformCells("Polys", VtuGrid.POLYGON);
        uniformCells("Strips", VtkPiece.STRIP);
        element.all("CellData").flatMap(data -> data.all("DataArray")).forEach(this::cellArray);
        piece.addTo(cells, alone);
    }

    private void cellArray(XmlElement array) {
        String name = array.attribute("Name");
        boolean scalars = VtuArrays.isNumeric(array) && array.count("NumberOfComponents", 1) == 1;
        if (scalars && VtkPiece.uses(name)) {
            piece.addCellArray(name, arrays.values(array));
        } else {
            piece.passOver(
                    name,
                    array.attribute("type").matches("(?i)u?int.*|bit"),
                    () -> scalars ? arrays.values(array) : new double[0]);
        }
    }

    private void points() {
        XmlElement array = element.first("Points").first("DataArray");
        long components = array.count("NumberOfComponents", 3);
        if (components != 2 && components != 3) {
            throw array.refusal("the points have " + components + " coordinates, not 3.");
        }
        List<Rational> values = arrays.exact(array);
        int width = (int) components;
        requireCount("NumberOfPoints", values.size() / width);
        if (values.size() % width != 0) {
            throw array.refusal(values.size() + " coordinates do not make points of " + width + ".");
        }
        for (int i = 0; i < values.size(); i += width) {
            piece.points.add(
                    new Rational[] {values.get(i), values.get(i + 1), width == 3 ? values.get(i + 2) : Rational.ZERO});
        }
    }

    private void requireCount(String attribute, int found) {
        long announced = element.count(attribute, found);
        if (announced != found) {
            throw element.refusal(attribute + " is " + announced + ", but the arrays hold " + found + ".");
        }
    }

    private void uniformCells(String section, int type) {
        if (element.count("NumberOf" + section, 0) > 0) {
            List<int[]> cells = lists(element.first(section), "connectivity", "offsets");
            requireCount("NumberOf" + section, cells.size());
            cells.forEach(ids -> piece.addCell(type, ids, 0));
        }
    }

    private void typedCells(XmlElement section) {
        List<int[]> cells = lists(section, "connectivity", "offsets");
        requireCount("NumberOfCells", cells.size());
        int[] types = integers(section, "types");
        boolean anyPolyhedra = Arrays.stream(types).anyMatch(type -> type == VtuGrid.POLYHEDRON);
        List<int[]> faceStreams = anyPolyhedra ? faceStreams(section) : cells;
        if (types.length != cells.size() || faceStreams.size() != cells.size()) {
            throw section.refusal("the arrays of types and of face offsets need one entry for each of the "
                    + cells.size() + " cells.");
        }
        for (int i = 0; i < types.length; i++) {
            piece.addCell(types[i], (types[i] == VtuGrid.POLYHEDRON ? faceStreams : cells).get(i), 0);
        }
    }

    /** Each cell's face stream. Until VTK 9.3 it is stored as such; since then the faces are one table for all cells. */
    private List<int[]> faceStreams(XmlElement section) {
        if (array(section, "polyhedron_to_faces").isEmpty()) {
            int[] ends = integers(section, "faceoffsets");
            for (int i = 0; i < ends.length; i++) {
                // A cell of another type has -1 there, or 0 from some writers.
                ends[i] = ends[i] > 0 ? ends[i] : i > 0 ? ends[i - 1] : 0;
            }
            return VtkPiece.lists("faces", integers(section, "faces"), ends);
        }
        List<int[]> faces = lists(section, "face_connectivity", "face_offsets");
        List<int[]> cells = lists(section, "polyhedron_to_faces", "polyhedron_offsets");
        double size = cells.stream()
                .flatMapToInt(Arrays::stream)
                .mapToDouble(id -> face(section, faces, id).length)
                .sum();
        Limits.requireMemory("The faces of the polyhedra", 8.0 * Integer.BYTES * size);
        return cells.stream()
                .map(ids -> VtkPiece.faceStream(IntStream.of(ids)
                        .mapToObj(id -> face(section, faces, id))
                        .toList()))
                .toList();
    }

    /** A face that two cells share may be stored once; the cell that sees face i reversed then names it −1 − i. */
    private static int[] face(XmlElement section, List<int[]> faces, int id) {
        int index = id < 0 ? -1 - id : id;
        if (index >= faces.size()) {
            throw section.refusal("a polyhedron names face " + id + ", but there are " + faces.size() + ".");
        }
        return faces.get(index);
    }

    private List<int[]> lists(XmlElement section, String flat, String ends) {
        return VtkPiece.lists(flat, integers(section, flat), integers(section, ends));
    }

    private int[] integers(XmlElement section, String name) {
        return arrays.integers(
                array(section, name).orElseThrow(() -> section.refusal("the array " + name + " is missing.")));
    }

    private static Optional<XmlElement> array(XmlElement section, String name) {
        return section.all("DataArray")
                .filter(array -> array.attribute("Name").equalsIgnoreCase(name))
                .findFirst();
    }
}
