package vemref.task.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import vemref.base.InputException;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;

/** The fields of a file that is to be checked, as what they mean. */
public final class CheckFile {

    private static final MathContext FRACTION = new MathContext(PrintedPrecision.EXACT_DIGITS);

    private static final int FORMAT_VERSION = 1;

    private final Path file;
    private final Map<String, Object> fields;

    /** Reads JSON, or a MAT file if its name ends in .mat. */
    public CheckFile(Path file) {
        this.file = file;
        this.fields = Document.read(file);
        if (fields.containsKey("formatVersion") && integer("formatVersion") > FORMAT_VERSION) {
            throw new InputException(file + " has the format version " + integer("formatVersion")
                    + ", and this program reads" + " up to " + FORMAT_VERSION + ".");
        }
    }

    private CheckFile(Path file, Map<?, ?> part) {
        this.file = file;
        this.fields = new LinkedHashMap<>();
        part.forEach((name, value) -> fields.put(name.toString(), value));
    }

    /** Numbers held in memory, with the digits that they would have in a file. */
    public static List<BigDecimal> decimals(double[] values) {
        return Arrays.stream(values)
                .mapToObj(Document::text)
                .map(CheckFile::decimal)
                .toList();
    }

    public boolean hasEigenvalues() {
        return fields.containsKey("eigenvalues");
    }

    /** The cell and its matrices. */
    public Submission submission() {
        var matrices = new EnumMap<MatrixKind, List<List<BigDecimal>>>(MatrixKind.class);
        for (MatrixKind role : MatrixKind.values()) {
            if (fields.containsKey(role.toString())) {
                matrices.put(role, rows(role.toString(), CheckFile::decimal));
            }
        }
        matrices.values().removeIf(List::isEmpty);
        List<List<Rational>> vertices = rows("vertices", Rational::parse);
        List<List<Integer>> faces = fields.containsKey("faces") ? rows("faces", CheckFile::whole) : List.of();
        int k = integer("k");
        try {
            return new Submission(vertices, faces, k, matrices);
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    public List<BigDecimal> eigenvalues() {
        return parsed("'eigenvalues'", field("eigenvalues"), CheckFile::decimal);
    }

    /** The mesh that the field {@code mesh} names, beside this file if it is there; or this file, if it is a mesh too. */
    public MeshSource mesh() {
        if (fields.get("mesh") instanceof String name) {
            try {
                Path beside = file.resolveSibling(name);
                return Files.exists(beside) ? MeshSource.of(beside) : MeshSource.named(name);
            } catch (InvalidPathException e) {
                throw new InputException(file + ": 'mesh' is neither a file nor DOMAIN:FAMILY:N.", e);
            }
        }
        if (fields.get("mesh") instanceof Map<?, ?> inline) {
            return inline(new CheckFile(file, inline));
        }
        if (!fields.containsKey("cells")) {
            throw new InputException(file + " has eigenvalues but no mesh. Give it 'mesh', which is a file or"
                    + " DOMAIN:FAMILY:N, or 'vertices' and 'cells'; or use --mesh.");
        }
        return MeshSource.of(file);
    }

    /** The problem's options that the file states. Our own output keeps k under {@code method}. */
    public Settings settings() {
        Settings settings = Settings.DEFAULT;
        if (fields.get("method") instanceof Map<?, ?> method && method.get("k") instanceof String k) {
            settings = settings.with("k", k);
        }
        for (Option<?> setting : List.of(Option.K, Option.SEED, Option.BOUNDARY, Option.NEUMANN, Option.DIFFUSION)) {
            Object value = fields.getOrDefault(setting.toString(), List.of());
            for (String text : parsed("'" + setting + "'", value, Function.identity())) {
                settings = settings.with(
                        setting.toString(), setting.equals(Option.K) ? String.valueOf(integer("k")) : text);
            }
        }
        return settings;
    }

    /** A mesh in the native form that stands inside the file. */
    private MeshSource inline(CheckFile mesh) {
        List<List<Rational>> vertices = mesh.rows("vertices", Rational::parse);
        List<List<Integer>> flat = mesh.rows("cells", CheckFile::whole);
        List<?> cells = (List<?>) mesh.field("cells");
        boolean solid =
                cells.stream().anyMatch(cell -> ((List<?>) cell).size() > 1 && ((List<?>) cell).get(0) instanceof List);
        int base = flat.stream().flatMap(List::stream).anyMatch(vertex -> vertex <= 0) ? 0 : 1;
        List<Integer> regions = parsed("'regions'", mesh.fields.getOrDefault("regions", List.of()), CheckFile::whole);
        if ((!regions.isEmpty() && regions.size() != cells.size())
                || vertices.stream().anyMatch(vertex -> vertex.size() != (solid ? 3 : 2))) {
            throw new InputException(file + ": 'mesh' needs " + (solid ? 3 : 2)
                    + " coordinates for each vertex, and one" + " region for each cell or none.");
        }
        var draft = new MeshDraft(solid ? 3 : 2);
        draft.firstIndex(base);
        vertices.forEach(vertex -> draft.addVertex(vertex.toArray(Rational[]::new)));
        Function<Object, int[]> loop = node -> parsed("'cells'", node, CheckFile::whole).stream()
                .mapToInt(i -> i - base)
                .toArray();
        for (int i = 0; i < cells.size(); i++) {
            int region = regions.isEmpty() ? 1 : regions.get(i);
            if (solid) {
                draft.addPolyhedron(((List<?>) cells.get(i)).stream().map(loop).toArray(int[][]::new), region, 0);
            } else {
                draft.addPolygon(loop.apply(cells.get(i)), region, 0);
            }
        }
        return MeshSource.of(file.toString(), draft);
    }

    private Object field(String name) {
        return Optional.ofNullable(fields.get(name))
                .orElseThrow(() ->
                        new InputException(file + " has no '" + name + "'. Its fields are " + fields.keySet() + "."));
    }

    private int integer(String name) {
        List<Integer> values = parsed("'" + name + "'", field(name), CheckFile::whole);
        if (values.size() != 1) {
            throw new InputException(file + ": '" + name + "' must be one whole number.");
        }
        return values.get(0);
    }

    private <V> List<List<V>> rows(String name, Function<String, V> parser) {
        if (!(field(name) instanceof List<?> rows) || !rows.stream().allMatch(List.class::isInstance)) {
            throw new InputException(file + ": '" + name + "' must be a list of rows, each a list of numbers.");
        }
        var table = new ArrayList<List<V>>();
        for (Object row : rows) {
            table.add(parsed("row " + (table.size() + 1) + " of '" + name + "'", row, parser));
        }
        return table;
    }

    /** All the values below a node. MATLAB has no vectors or scalars, only matrices, so any nesting is flattened. */
    private <V> List<V> parsed(String place, Object node, Function<String, V> parser) {
        if (node instanceof List<?> items) {
            return items.stream()
                    .flatMap(item -> parsed(place, item, parser).stream())
                    .toList();
        }
        if (!(node instanceof String text)) {
            throw new InputException(file + ": " + place + " holds an object where a number should be.");
        }
        try {
            return List.of(parser.apply(text));
        } catch (InputException e) {
            throw new InputException(file + ", " + place + ": " + e.getMessage(), e);
        }
    }

    private static BigDecimal decimal(String text) {
        Rational value = Rational.parse(text);
        if (text.contains("/")) {
            return value.toBigDecimal(FRACTION);
        }
        try {
            return value.signum() == 0
                    ? BigDecimal.ZERO
                    : new BigDecimal(text.strip().toLowerCase(Locale.ROOT).replace('d', 'e'));
        } catch (NumberFormatException e) {
            return value.toBigDecimal(FRACTION);
        }
    }

    private static int whole(String text) {
        try {
            return decimal(text).intValueExact();
        } catch (ArithmeticException e) {
            throw new InputException("'" + text + "' is not a whole number of a usable size.", e);
        }
    }
}
