package vemref.mesh.io.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;

/** Writes the native format, one vertex or cell a line. It loses nothing. */
public final class JsonWriter {
    private static final String OPENING = "{\n  \"version\": " + JsonReader.VERSION;

    private final Mesh mesh;
    private final Writer out;

    private JsonWriter(Mesh mesh, Writer out) {
        this.mesh = mesh;
        this.out = out;
    }

    public static void write(Mesh mesh, OutputStream stream) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        new JsonWriter(mesh, out).document();
        out.flush();
    }

    /** A document with the names of the regions, the other groups and the tags alone. */
    public static String groups(Mesh mesh) {
        var out = new StringWriter();
        try {
            out.write(OPENING);
            new JsonWriter(mesh, out).groups();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private void document() throws IOException {
        out.write(OPENING);
        field("vertices", "[]", mesh.vertexCount(), this::vertex);
        field("cells", "[]", mesh.cellCount(), this::cell);
        int[] regions = MeshLists.regions(mesh);
        if (Arrays.stream(regions).anyMatch(region -> region != 1)) {
            out.write(",\n  \"regions\": " + Arrays.toString(regions));
        }
        groups();
    }

    private void groups() throws IOException {
        field("regionNames", mesh.regionNames(), String::valueOf);
        field("cellGroups", mesh.groups().overlapping(), Arrays::toString);
        field("boundaryTags", mesh.boundaryTags(), this::facets);
        out.write("\n}\n");
    }

    private <V> void field(String name, Map<String, V> map, Function<V, String> text) throws IOException {
        var entries = List.copyOf(map.entrySet());
        field(
                name,
                "{}",
                entries.size(),
                i -> key(entries.get(i).getKey()) + text.apply(entries.get(i).getValue()));
    }

    private void field(String name, String brackets, int count, IntFunction<String> entry) throws IOException {
        if (count == 0) {
            return;
        }
        out.write(",\n  " + key(name) + brackets.charAt(0));
        for (int i = 0; i < count; i++) {
            out.write(i == 0 ? "\n    " : ",\n    ");
            out.write(entry.apply(i));
        }
        out.write("\n  " + brackets.charAt(1));
    }

    private static String key(String name) {
        return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(name)) + "\": ";
    }

    private String vertex(int vertex) {
        var list = new StringJoiner(", ", "[", "]");
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            String exact = mesh.coordinate(vertex, axis).toString();
            list.add(exact.contains("/") ? "\"" + exact + "\"" : exact);
        }
        return list.toString();
    }

    private String cell(int cell) {
        return mesh.dimension() == 2
                ? Arrays.toString(mesh.cellVertices().list(cell))
                : Arrays.deepToString(MeshLists.outwardFaces(mesh, cell));
    }

    private String facets(int[] facets) {
        return Arrays.deepToString(
                Arrays.stream(facets).mapToObj(mesh.facetVertices()::list).toArray());
    }
}
