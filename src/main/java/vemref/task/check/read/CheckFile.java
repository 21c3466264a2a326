package vemref.task.check.read;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vemref.base.InputException;
import vemref.element.Method;
import vemref.files.MatrixMarket;
import vemref.files.SparseEntries;
import vemref.mesh.Mesh;
import vemref.mesh.MeshDraft;
import vemref.number.Rational;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.equation.Coefficient;
import vemref.problem.equation.FacetTerm;
import vemref.problem.equation.Term;
import vemref.problem.options.MeshSource;
import vemref.problem.options.Settings;
import vemref.task.check.verdict.Stage;
import vemref.task.oracle.ElementOutput;

/** Finds the submissions in one file, reads the fields of each, and adds them to the lists of those found so far. */
record CheckFile(Path file, Submissions.Request request, Submissions found) {
    static final String EIGENVALUES = "eigenvalues";
    private static final List<String> ASSEMBLED =
            List.of(MatrixKind.STIFFNESS.globalName(), MatrixKind.MASS.globalName());
    /** The fields that are judged. */
    static final List<String> RESULTS = Stream.of(
                    Stream.of(Stage.values()).map(Stage::toString), ASSEMBLED.stream(), Stream.of(EIGENVALUES))
            .flatMap(names -> names)
            .toList();

    private static final List<String> KNOWN = Stream.of(
                    RESULTS, List.of("vertices", "faces", "mesh", "positions"), Option.all())
            .flatMap(List::stream)
            .map(Object::toString)
            .toList();
    private static final int FORMAT_VERSION = 1;

    /** Returns whether the file holds anything to check. */
    boolean read() {
        var objects = new ArrayList<SubmittedFields>();
        Object tree = Document.read(file);
        collect(tree, Map.of(), objects);
        if (objects.isEmpty() && tree instanceof Map<?, ?> top) {
            String unread = String.join(" ", UnreadFields.warnings(new SubmittedFields(top), RESULTS));
            if (!unread.isEmpty()) {
                throw new InputException("There is nothing to check in " + Document.name(file) + ". " + unread);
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
                    // An item without results among others that have some is refused when it is read.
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
        return node instanceof Map<?, ?> object && RESULTS.stream().anyMatch(name -> isResult(name, object.get(name)));
    }

    /** The fields {@code stiffness} and {@code mass} are options where they hold one of the option's words. */
    private static boolean isResult(String name, @Nullable Object value) {
        boolean isOption = (name.equals("stiffness") || name.equals("mass")) && value instanceof String;
        return value != null
                && RESULTS.contains(name)
                && !(isOption && Option.named(name).words().contains(value));
    }

    private void read(String name, SubmittedFields fields) {
        if (fields.has("formatVersion") && fields.integer("formatVersion") > FORMAT_VERSION) {
            throw new InputException("It has the format version " + fields.integer("formatVersion")
                    + ", and this program reads up to " + FORMAT_VERSION + ".");
        }
        Settings settings = settings(fields);
        boolean assembled = ASSEMBLED.stream().anyMatch(fields::has);
        if (fields.has(EIGENVALUES)) {
            List<Rational> near = fields.has("near") ? fields.all("near", Rational::parse) : List.of();
            List<BigDecimal> values = ListedEigenvalues.of(fields.get(EIGENVALUES));
            Mesh mesh = mesh(fields, settings);
            Optional<Rational> target = near.stream().findFirst();
            found.global().add(GlobalSubmission.of(name, mesh, settings, values, target));
        }
        if (assembled) {
            var matrices = new EnumMap<MatrixKind, SparseEntries>(MatrixKind.class);
            Stream.of(MatrixKind.values()).forEach(kind -> matrices.put(kind, sparse(fields, kind.globalName())));
            List<List<Rational>> positions =
                    fields.has("positions") ? fields.rows("positions", Rational::parse) : List.of();
            Mesh mesh = mesh(fields, settings);
            found.global()
                    .add(new GlobalSubmission(name, mesh, settings, List.of(), Optional.empty(), matrices, positions));
        }
        var local = new EnumMap<Stage, List<List<BigDecimal>>>(Stage.class);
        boolean global = assembled || fields.has(EIGENVALUES);
        // Beside eigenvalues, D and B may be a solver's variables. They are local matrices only if there is a cell.
        for (Stage stage : Stage.values()) {
            if (isResult(stage.toString(), fields.unread().get(stage.toString()))
                    && (!global || (fields.has("vertices") && !fields.has("cells")))) {
                local.put(stage, fields.rows(stage.toString(), SubmittedFields::decimal));
            }
        }
        if (!global || !local.isEmpty()) {
            List<List<Integer>> faces = fields.has("faces") ? fields.rows("faces", SubmittedFields::whole) : List.of();
            var cell = new SubmittedCell(fields.rows("vertices", Rational::parse), faces);
            Settings withDegree = settings.gives(Option.K) ? settings : settings.with(Option.K, fields.integer("k"));
            found.cells().add(CellSubmission.of(name, cell, withDegree, local, facetTerms(fields, cell)));
        }
        UnreadFields.warnings(fields, KNOWN)
                .forEach(warning -> found.warnings().add(Document.name(file) + ": " + warning));
    }

    /** The Robin and Steklov terms, from lists with one coefficient for each edge or face, in the file's order. */
    private static List<FacetTerm> facetTerms(SubmittedFields fields, SubmittedCell cell) {
        var terms = new ArrayList<FacetTerm>();
        int count = cell.dimension() == 2 ? cell.mesh.vertexCount() : cell.faces.size();
        for (Term.Side side : Term.Side.values()) {
            String name = ElementOutput.facetField(side);
            List<Coefficient> coefficients = fields.has(name) ? fields.all(name, Coefficient::parse) : List.of();
            if (fields.has(name) && coefficients.size() != count) {
                throw new InputException("'" + name + "' must have one entry for each of the " + count + " facets.");
            }
            for (int f = 0; f < coefficients.size(); f++) {
                terms.add(new FacetTerm(side, f, coefficients.get(cell.isClockwise() ? count - 1 - f : f)));
            }
        }
        terms.removeIf(term -> term.coefficient().isZero());
        return terms;
    }

    /** The options of the file and of the command. Our own results record theirs under {@code problem} and {@code method}. */
    private Settings settings(SubmittedFields fields) {
        Settings settings = options(fields);
        if (fields.unread().get("problem") instanceof Map<?, ?> problem) {
            settings = options(new SubmittedFields(problem)).with(settings.given());
        }
        if (fields.unread().get("method") instanceof Map<?, ?> recorded) {
            if (fields.has("energyShares") && !fields.has("problem")) {
                String advice = "Give its coefficients, seed and boundary conditions as options.";
                found.warnings()
                        .add(Document.name(file) + " is from a release that did not record the problem. " + advice);
            }
            var own = new LinkedHashMap<Object, Object>(recorded);
            own.values().removeIf("custom"::equals);
            Settings all = options(new SubmittedFields(own));
            Method method = all.method();
            // Local matrices show their options themselves, but for those that are not searched.
            boolean searched = !method.isMixed() && !method.isEnlarged() && !method.mayHaveZeroModes();
            boolean stated = !request.options().gives(Option.PRESET) && (fields.has(EIGENVALUES) || !searched);
            Choices choices = stated ? Settings.parse(method.toString()).given() : Choices.NONE;
            if (stated && !request.strict() && settings.gives(Option.DIFFUSION)) {
                choices = choices.with(Option.CONSISTENCY, method.get(Option.CONSISTENCY));
            }
            choices = choices.only(option -> !option.equals(Option.K))
                    .with(all.given().only(Option.K::equals));
            settings = new Settings(choices).with(settings.given());
        }
        return settings.with(request.options().given());
    }

    private Settings options(SubmittedFields fields) {
        Settings settings = Settings.DEFAULT;
        for (Option<?> option : Option.all()) {
            String name = option.toString();
            Object value = fields.unread().get(name);
            boolean ofMethod = option.equals(Option.PRESET) || Option.ofMethod().contains(option);
            boolean unused = (request.strict() && ofMethod)
                    || Option.in(Option.Group.ARITHMETIC, Option.Group.LOAD).contains(option);
            if (value == null || isResult(name, value) || unused) {
                continue;
            }
            if (option.equals(Option.K)) {
                settings = settings.with(Option.K, fields.integer(name));
            } else if (option.equals(Option.BOUNDARY) && fields.get(name) instanceof Map<?, ?> kinds) {
                // Our own results count the facets of each kind here.
                String first =
                        String.valueOf(kinds.keySet().stream().findFirst().orElse(null));
                boolean one = !fields.has("problem")
                        && kinds.size() == 1
                        && option.words().contains(first);
                settings = one ? settings.with(name, first) : settings;
            } else {
                for (String text : fields.optionValues(name)) {
                    settings = settings.with(name, text);
                }
            }
        }
        return settings;
    }

    /** The mesh that the field {@code mesh} names or holds, or that the object is itself. */
    private Mesh mesh(SubmittedFields fields, Settings settings) {
        Object field = fields.has("mesh") ? fields.get("mesh") : fields;
        if (fields.unread().get("problem") instanceof Map<?, ?> problem && problem.get("mesh") instanceof String full) {
            field = full;
        }
        if (request.mesh().isPresent()) {
            return request.mesh().get().load(settings);
        }
        if (field instanceof String name) {
            return (Files.exists(beside(name)) ? MeshSource.of(beside(name)) : MeshSource.named(name)).load(settings);
        }
        if (!(field instanceof Map) && !fields.has("cells")) {
            throw new InputException(
                    "It has results on a mesh but no mesh. Use --mesh, or give the field 'mesh': a file,"
                            + " DOMAIN:FAMILY:N, or an object with 'vertices' and 'cells'.");
        }
        SubmittedFields inline = field instanceof Map<?, ?> object ? new SubmittedFields(object) : fields;
        List<List<List<Integer>>> cells = inline.listsOfRows("cells", SubmittedFields::whole);
        List<List<Rational>> vertices = inline.rows("vertices", Rational::parse);
        List<Integer> regions = inline.has("regions")
                ? inline.all("regions", SubmittedFields::whole)
                : Collections.nCopies(cells.size(), 1);
        if (regions.size() != cells.size()) {
            throw new InputException("The mesh needs one region for each cell, or none.");
        }
        boolean solid =
                cells.stream().anyMatch(cell -> cell.size() > 1 && cell.get(0).size() > 1);
        MeshDraft draft = SubmittedCell.draft(solid ? 3 : 2, vertices, cells, regions::get);
        return MeshSource.of(Document.name(file), draft).load(settings);
    }

    private SparseEntries sparse(SubmittedFields fields, String name) {
        if (fields.get(name) instanceof SparseEntries entries) {
            return entries;
        }
        if (fields.get(name) instanceof String market) {
            return MatrixMarket.read(beside(market));
        }
        Function<String, Double> number =
                text -> text.equals("0") ? 0 : SubmittedFields.decimal(text).doubleValue();
        List<List<Double>> rows = fields.rows(name, number);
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
