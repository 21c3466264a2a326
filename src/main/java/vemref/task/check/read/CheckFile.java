package vemref.task.check.read;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.files.MatrixMarket;
import vemref.files.SparseEntries;
import vemref.mesh.Mesh;
import vemref.number.Rational;
import vemref.option.Option;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.oracle.LocalMatrix;

/** Finds the submissions in one file, and reads each one's fields as what they mean. */
final class CheckFile {
    private static final String EIGENVALUES = "eigenvalues";

    /** The fields that are judged. */
    static final List<String> RESULTS = Stream.of(
                    CellSubmission.STAGES.stream().map(LocalMatrix::field),
                    Stream.of(MatrixKind.values()).map(MatrixKind::toString),
                    Stream.of(MatrixKind.values()).map(MatrixKind::globalName),
                    Stream.of(EIGENVALUES))
            .flatMap(Function.identity())
            .toList();

    private static final List<String> KNOWN = Stream.of(
                    RESULTS.stream(),
                    Stream.of("vertices", "faces", "mesh"),
                    Option.all().stream().map(Option::toString))
            .flatMap(Function.identity())
            .toList();

    private static final int FORMAT_VERSION = 1;

    private final Path file;
    private final Settings command;
    private final Optional<MeshSource> mesh;
    private final boolean strict;
    private final Submissions found;

    /** See {@link Submissions#read}. What is found is added to the lists of the last argument. */
    CheckFile(Path file, Settings command, Optional<MeshSource> mesh, boolean strict, Submissions found) {
        this.file = file;
        this.command = command;
        this.mesh = mesh;
        this.strict = strict;
        this.found = found;
    }

    /** Whether the file holds anything to check. */
    boolean read() {
        var objects = new ArrayList<SubmittedFields>();
        Object tree = Document.read(file);
        collect(tree, Map.of(), objects);
        if (objects.isEmpty() && tree instanceof Map<?, ?> top) {
            List<String> unread = UnreadFields.warnings(new SubmittedFields(top), RESULTS);
            if (!unread.isEmpty()) {
                throw new InputException(
                        "There is nothing to check in " + Document.name(file) + ". " + String.join(" ", unread));
            }
        }
        for (int i = 0; i < objects.size(); i++) {
            String name = Document.name(file) + (objects.size() > 1 ? ", item " + (i + 1) : "");
            try {
                read(name, objects.get(i));
            } catch (InputException e) {
                throw new InputException(name + ": " + e.getMessage(), e);
            }
        }
        return !objects.isEmpty();
    }

    /** Finds the objects with results, however deep in lists and structs. Each inherits the fields around it. */
    private static void collect(Object node, Map<?, ?> outer, List<SubmittedFields> objects) {
        if (node instanceof List<?> items && holdsObjects(node)) {
            for (Object item : items) {
                int before = objects.size();
                collect(item, outer, objects);
                if (objects.size() == before && items.stream().anyMatch(CheckFile::hasResults)) {
                    // It is refused when it is read.
                    objects.add(new SubmittedFields(item instanceof Map<?, ?> object ? object : Map.of()));
                }
            }
        } else if (node instanceof Map<?, ?> object) {
            var fields = new LinkedHashMap<Object, Object>(outer);
            fields.putAll(object);
            if (hasResults(object)) {
                objects.add(new SubmittedFields(fields));
            } else {
                fields.entrySet().removeIf(field -> holdsObjects(field.getValue()) && !KNOWN.contains(field.getKey()));
                object.values().forEach(value -> collect(value, fields, objects));
            }
        }
    }

    private static boolean holdsObjects(Object node) {
        return node instanceof Map || (node instanceof List<?> items && !items.isEmpty() && holdsObjects(items.get(0)));
    }

    private static boolean hasResults(Object node) {
        return node instanceof Map<?, ?> object
                && RESULTS.stream().anyMatch(name -> object.containsKey(name) && !namesOption(name, object.get(name)));
    }

    /** The fields {@code stiffness} and {@code mass} are options where they hold a word. */
    private static boolean namesOption(String name, Object value) {
        return Option.all().stream()
                .anyMatch(option -> option.toString().equals(name)
                        && (!RESULTS.contains(name) || option.words().contains(value)));
    }

    private void read(String name, SubmittedFields fields) {
        if (fields.has("formatVersion") && fields.integer("formatVersion") > FORMAT_VERSION) {
            throw new InputException("It has the format version " + fields.integer("formatVersion")
                    + ", and this program reads up to " + FORMAT_VERSION + ".");
        }
        Settings settings = settings(fields).with(command.given());
        int before = found.global().size();
        if (fields.has(EIGENVALUES)) {
            found.global()
                    .add(new GlobalSubmission(
                            name,
                            mesh(fields, settings),
                            settings,
                            ListedEigenvalues.of(fields.get(EIGENVALUES)),
                            Map.of()));
        }
        if (Stream.of(MatrixKind.values()).anyMatch(kind -> fields.has(kind.globalName()))) {
            var matrices = new EnumMap<MatrixKind, SparseEntries>(MatrixKind.class);
            Stream.of(MatrixKind.values()).forEach(kind -> matrices.put(kind, sparse(fields, kind.globalName())));
            found.global().add(new GlobalSubmission(name, mesh(fields, settings), settings, List.of(), matrices));
        }
        // Beside eigenvalues, D and B may be a solver's variables. They are local matrices only if there is a cell.
        if (found.global().size() == before
                || (fields.has("vertices") && !fields.has("cells") && hasLocalMatrices(fields))) {
            found.cells().add(cell(name, fields, settings));
        }
        UnreadFields.warnings(fields, KNOWN).stream()
                .map(warning -> Document.name(file) + ": " + warning)
                .filter(warning -> !found.warnings().contains(warning))
                .forEach(found.warnings()::add);
    }

    /** The options that the file states. Our own output keeps k under {@code method}, and counts facets under {@code boundary}. */
    private Settings settings(SubmittedFields fields) {
        Settings settings = Settings.DEFAULT;
        if (fields.unread().get("method") instanceof Map<?, ?> method && method.get("k") instanceof String k) {
            settings = settings.with("k", k);
        }
        for (Option<?> option : Option.all()) {
            String name = option.toString();
            Object value = fields.unread().get(name);
            boolean ofMethod = option.equals(Option.PRESET) || Option.ofMethod().contains(option);
            if (value == null
                    || !namesOption(name, value)
                    || (strict && ofMethod)
                    || Option.in(Option.Group.ARITHMETIC, Option.Group.LOAD).contains(option)) {
                continue;
            }
            if (option.equals(Option.K)) {
                settings = settings.with(Option.K, fields.integer(name));
            } else if (option.equals(Option.BOUNDARY) && fields.get(name) instanceof Map<?, ?> kinds) {
                if (kinds.size() == 1 && option.words().containsAll(kinds.keySet())) {
                    settings =
                            settings.with(name, kinds.keySet().iterator().next().toString());
                }
            } else {
                for (String text : fields.optionValues(name)) {
                    settings = settings.with(name, text);
                }
            }
        }
        return settings;
    }

    private static boolean hasLocalMatrices(SubmittedFields fields) {
        return CellSubmission.MATRICES.stream().anyMatch(matrix -> isGiven(fields, matrix));
    }

    private static boolean isGiven(SubmittedFields fields, LocalMatrix matrix) {
        Object value = fields.unread().get(matrix.field());
        return value != null && !namesOption(matrix.field(), value);
    }

    private static CellSubmission cell(String name, SubmittedFields fields, Settings settings) {
        var matrices = new EnumMap<LocalMatrix, List<List<BigDecimal>>>(LocalMatrix.class);
        CellSubmission.MATRICES.stream()
                .filter(matrix -> isGiven(fields, matrix))
                .forEach(matrix -> matrices.put(matrix, fields.rows(matrix.field(), SubmittedFields::decimal)));
        List<List<Rational>> vertices = fields.rows("vertices", Rational::parse);
        List<List<Integer>> faces = fields.has("faces") ? fields.rows("faces", SubmittedFields::whole) : List.of();
        return new CellSubmission(
                name,
                vertices,
                faces,
                settings.gives(Option.K) ? settings : settings.with(Option.K, fields.integer("k")),
                matrices);
    }

    /** The mesh that the field {@code mesh} names or holds, or that the object is itself. */
    private Mesh mesh(SubmittedFields fields, Settings settings) {
        Object field = fields.has("mesh") ? fields.get("mesh") : fields;
        if (mesh.isPresent()) {
            return mesh.get().load(settings);
        }
        if (field instanceof String name) {
            return (Files.exists(beside(name)) ? MeshSource.of(beside(name)) : MeshSource.named(name)).load(settings);
        }
        if (!(field instanceof Map) && !fields.has("cells")) {
            throw new InputException("It has results on a mesh but no mesh. Give it 'mesh', which is a file,"
                    + " DOMAIN:FAMILY:N, or an object with 'vertices' and 'cells'; or use --mesh.");
        }
        return InlineMesh.of(
                        Document.name(file), field instanceof Map<?, ?> inline ? new SubmittedFields(inline) : fields)
                .load(settings);
    }

    private SparseEntries sparse(SubmittedFields fields, String name) {
        if (fields.get(name) instanceof SparseEntries entries) {
            return entries;
        }
        if (fields.get(name) instanceof String market) {
            return MatrixMarket.read(beside(market));
        }
        List<List<Double>> rows = fields.rows(
                name,
                text -> text.equals("0") ? 0 : SubmittedFields.decimal(text).doubleValue());
        var entries = new SparseEntries(rows.size(), rows.get(0).size());
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).size() != entries.columns()) {
                throw new InputException("The rows of '" + name + "' differ in length.");
            }
            for (int j = 0; j < entries.columns(); j++) {
                entries.add(i, j, rows.get(i).get(j));
            }
        }
        return entries;
    }

    private Path beside(String name) {
        try {
            return file.resolveSibling(name);
        } catch (InvalidPathException e) {
            throw new InputException("'" + name + "' is not the name of a file.", e);
        }
    }
}
