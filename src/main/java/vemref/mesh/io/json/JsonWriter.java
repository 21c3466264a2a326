package vemref.mesh.io.json;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import vemref.mesh.Mesh;
import vemref.mesh.io.common.MeshLists;
import vemref.output.Json;

/** Writes the native format, with one vertex or cell on each line. It loses nothing. */
public record JsonWriter(Mesh mesh, Consumer<String> out) {
    private static final String OPENING = "{\n  \"version\": " + JsonReader.VERSION;

    /** A document with the names of the regions, the other groups and the tags alone; empty if there are none. */
    public static String groupsOf(Mesh mesh) {
        var text = new StringBuilder();
        new JsonWriter(mesh, text::append).groups();
        return text.indexOf(",") < 0 ? "" : OPENING + text;
    }

    /** Writes the whole mesh. */
    public void document() {
        out.accept(OPENING);
        field("vertices", "[]", mesh.vertexCount(), this::vertex);
        field("cells", "[]", mesh.cellCount(), this::cell);
        int[] regions = MeshLists.regions(mesh);
        if (Arrays.stream(regions).anyMatch(region -> region != 1)) {
            out.accept(",\n  \"regions\": " + Arrays.toString(regions));
        }
        groups();
    }

    private void groups() {
        field("regionNames", mesh.regionNames(), String::valueOf);
        field("cellGroups", mesh.groups().overlapping(), Arrays::toString);
        field("boundaryTags", mesh.boundaryTags(), this::facets);
        out.accept("\n}\n");
    }

    private <V> void field(String name, Map<String, V> map, Function<V, String> text) {
        var entries = List.copyOf(map.entrySet());
        field(
                name,
                "{}",
                entries.size(),
                i -> key(entries.get(i).getKey()) + text.apply(entries.get(i).getValue()));
    }

    private void field(String name, String brackets, int count, IntFunction<String> entry) {
        if (count == 0) {
            return;
        }
        out.accept(",\n  " + key(name) + brackets.charAt(0));
        for (int i = 0; i < count; i++) {
            out.accept(i == 0 ? "\n    " : ",\n    ");
            out.accept(entry.apply(i));
        }
        out.accept("\n  " + brackets.charAt(1));
    }

    private static String key(String name) {
        return Json.of(name) + ": ";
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
