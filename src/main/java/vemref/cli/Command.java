package vemref.cli;

import static vemref.cli.OptionGroup.ARITHMETIC;
import static vemref.cli.OptionGroup.BACKEND;
import static vemref.cli.OptionGroup.LOAD;
import static vemref.cli.OptionGroup.MESH;
import static vemref.cli.OptionGroup.METHOD;
import static vemref.cli.OptionGroup.PROBLEM;
import static vemref.cli.OptionGroup.VALUES;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import vemref.Adaptivity;
import vemref.Conditioning;
import vemref.Oracle;
import vemref.Result;
import vemref.Studies;
import vemref.Submission;
import vemref.Tasks;
import vemref.Vem;
import vemref.base.InputException;
import vemref.formula.Constants;
import vemref.task.adapt.Adaptation;

/**
 * A command that computes a result, by calls of the library. The text of its help is in {@code help.properties}.
 *
 * @param synopsis its own arguments, with the optional ones in brackets. Dots follow an argument that can be repeated, and a comma
 *     and dots a list. The extensions that the file of {@code --out} may have follow a colon.
 * @param groups the common options that it takes. An option of its own replaces a common one of the same name.
 */
record Command(String name, Function<Arguments, Result> action, String synopsis, List<OptionGroup> groups) {
    private static final String DOMAIN = " [--domain=POLYGON] [--family=FAMILY] [-n=N]";
    private static final String ON_MESH = "[MESH]" + DOMAIN;
    private static final String ON_CELL = "[--vertices=POINTS] [--faces=LOOPS] " + ON_MESH + " [--cell=I]";
    private static final String FUNCTIONS = " [--out=FILE:html,svg,vtu,mat,json]";
    private static final String CURVES = " [--out=FILE:html,svg,csv,tex,json]";

    private static final List<OptionGroup> USUAL = List.of(MESH, PROBLEM, ARITHMETIC, METHOD);
    private static final List<OptionGroup> OWN_PRECISION = List.of(MESH, PROBLEM, BACKEND, METHOD);
    private static final List<OptionGroup> CONTINUOUS = List.of(PROBLEM, VALUES, MESH, BACKEND);
    private static final int COUNT = 6;

    /** In the order of the help. */
    static final List<Command> ALL = List.of(
            new Command(
                    "eigen",
                    Command::eigen,
                    ON_MESH + " [--count=N] [--near=X] [--estimate]" + FUNCTIONS,
                    List.of(MESH, PROBLEM, ARITHMETIC, METHOD, VALUES)),
            new Command(
                    "solve",
                    Command::solve,
                    ON_MESH + " --source=F [--exact=U] [--estimate]" + FUNCTIONS,
                    List.of(METHOD, ARITHMETIC, PROBLEM, LOAD, VALUES, MESH)),
            new Command("reference", Command::reference, "DOMAIN [--digits=D] [--count=N]" + FUNCTIONS, CONTINUOUS),
            new Command("prove", Command::prove, "DOMAIN [--digits=D] [--count=N] [--out=FILE]", CONTINUOUS),
            new Command("verify", Command::verify, "FILE", List.of()),
            new Command("mesh", Command::mesh, ON_MESH + " [--out=FILE:json,off,vtu,mat,svg,html]", List.of(MESH)),
            new Command(
                    "adapt",
                    Command::adapt,
                    ON_MESH
                            + " [--count=N] [--unknowns=N] [--tolerance=E] [--bulk=SHARE] [--out=FILE:json,off,vtu,mat,svg,html,csv,tex]",
                    USUAL),
            new Command(
                    "conditioning",
                    Command::conditioning,
                    ON_CELL + " [-k=DEGREES] [--vary=NAME=VALUES] [--steps=N] [--out=FILE:html,svg,json]",
                    OWN_PRECISION),
            new Command("element", Command::element, ON_CELL + " [--out=FILE:json,mat]", USUAL),
            new Command("check", Command::check, "FILE... [--strict] [--mesh=MESH]" + DOMAIN, OWN_PRECISION),
            new Command("export", given -> Oracle.export(onMesh(given)), ON_MESH + " --out=DIR", USUAL),
            new Command(
                    "study",
                    Command::study,
                    "[MESHES...]" + DOMAIN + " [--sizes=N,...] [-k=K] [--count=N] [--reference=KNOWN]" + CURVES,
                    USUAL),
            new Command(
                    "sweep",
                    Command::sweep,
                    ON_MESH + " [--tau=A..B] [--sigma=A..B] [--steps=N] [--count=N]" + CURVES,
                    USUAL),
            new Command(
                    "certify",
                    Command::certify,
                    "[--only=CHAPTER,...] [--summary] [--thorough] [--out=DIR]",
                    List.of(METHOD)));

    private static Result eigen(Arguments given) {
        Vem vem = onMesh(given);
        int count = given.integer("--count").orElse(COUNT);
        Optional<String> near = given.text("--near");
        if (given.has("--estimate")) {
            return vem.eigenWithEstimate(count, near);
        }
        return near.isPresent() ? vem.eigenNear(near.get(), count) : vem.eigen(count);
    }

    private static Result solve(Arguments given) {
        Vem vem = onMesh(given);
        String source = given.text("--source").orElseThrow();
        Result result =
                given.text("--exact").map(exact -> vem.solve(source, exact)).orElseGet(() -> vem.solve(source));
        return given.has("--estimate") ? result.withEstimate() : result;
    }

    private static Result reference(Arguments given) {
        return onDomain(given).reference(given.integer("--count").orElse(COUNT));
    }

    private static Result prove(Arguments given) {
        return Tasks.prove(onDomain(given), given.integer("--count").orElse(COUNT))
                .result();
    }

    private static Result verify(Arguments given) {
        given.progress().report("checking the proof", 0, 0);
        return Tasks.verify(given.files().get(0)).result();
    }

    private static Result mesh(Arguments given) {
        return onMesh(given).mesh();
    }

    private static Result adapt(Arguments given) {
        Function<String, Double> real = text -> Constants.parse(text).doubleValue();
        return Adaptivity.adapt(
                onMesh(given),
                given.integer("--count").orElse(1),
                given.integer("--unknowns").orElse(50_000),
                given.value("--bulk", real).orElse(Adaptation.DEFAULT_BULK),
                given.value("--tolerance", real).orElse(0.0));
    }

    private static Result conditioning(Arguments given) {
        Optional<Integer> cell = given.integer("--cell");
        if (!given.has("--vary")) {
            List<Vem> variants = variants(given, given.cell(shape -> shape));
            return cell.isPresent()
                    ? Conditioning.compare(variants, cell.get(), given.degrees())
                    : Conditioning.compare(variants, given.degrees());
        }
        if (cell.isPresent()) {
            throw new InputException("--vary changes the mesh, so --cell would not name one cell. Use --vertices.");
        }
        var vary = Variation.parse(
                given.text("--vary").orElseThrow(), given.integer("--steps").orElse(9));
        return Conditioning.vary(
                vary.name(),
                vary.values(),
                value -> variants(given, given.cell(shape -> vary.insert(value, shape))),
                given.degrees());
    }

    /** One for each combination of the options that {@code conditioning} takes as lists. */
    private static List<Vem> variants(Arguments given, Vem start) {
        List<String> lists = List.of("--preset", "--stiffness", "--sigma", "--mass", "--tau");
        return given.withOptions(List.of(start.progress(given.progress())), (variants, name, text) -> {
            List<String> values = lists.contains(name) ? List.of(text.split(",", -1)) : List.of(text);
            return variants.stream()
                    .flatMap(vem -> values.stream().map(value -> vem.option(name, value)))
                    .toList();
        });
    }

    private static Result element(Arguments given) {
        Vem vem = configured(given, given.cell(shape -> shape));
        return given.integer("--cell").map(cell -> Oracle.element(vem, cell)).orElseGet(() -> Oracle.element(vem));
    }

    private static Result check(Arguments given) {
        Submission files = given.withOptions(Submission.of(given.files()), Submission::option)
                .strict(given.has("--strict"));
        return given.meshOr(given.text("--mesh")).map(files::mesh).orElse(files).check(given.progress());
    }

    private static Result study(Arguments given) {
        Studies studies =
                given.text("--reference").map(studies(given)::reference).orElseGet(() -> studies(given));
        List<String> meshes = given.positionals();
        List<String> sizes = given.list("--sizes");
        List<Integer> degrees = given.degrees();
        int count = given.integer("--count").orElse(COUNT);
        if (given.has("--sizes") && meshes.size() <= 1 && given.hasMesh()) {
            String stem = given.meshWithoutSize();
            return sizes.stream().allMatch(n -> n.matches("\\d{1,9}"))
                    ? studies.study(stem, sizes.stream().map(Integer::valueOf).toList(), degrees, count)
                    : studies.study(sizes.stream().map(n -> stem + ":" + n).toList(), degrees, count);
        }
        Optional<String> first = given.meshOr(meshes.stream().findFirst());
        if (given.has("--sizes") || first.isEmpty() || (meshes.size() <= 1 && degrees.size() == 1)) {
            throw new InputException(
                    "Give DOMAIN:FAMILY with --sizes, as in square:voronoi --sizes 8,16,32; two or more"
                            + " mesh files; or one mesh with several degrees, as in square:voronoi:4 -k 1..8.");
        }
        return studies.study(meshes.isEmpty() ? List.of(first.get()) : meshes, degrees, count);
    }

    private static Result sweep(Arguments given) {
        Vem vem = onMesh(given);
        List<String> ranges = Stream.of("tau", "sigma")
                .filter(name -> given.text("--" + name).orElse("").contains(".."))
                .toList();
        if (ranges.size() != 1) {
            throw new InputException("Give a range to exactly one of --tau and --sigma, as in --tau 0.01..1000.");
        }
        String varied = ranges.get(0);
        String other = varied.equals("tau") ? "--sigma" : "--tau";
        Vem fixed = given.text(other).map(value -> vem.option(other, value)).orElse(vem);
        int steps = given.integer("--steps").orElse(25);
        int count = given.integer("--count").orElse(COUNT);
        return Studies.sweep(fixed, varied, given.text("--" + varied).orElseThrow(), steps, count);
    }

    private static Result certify(Arguments given) {
        return studies(given)
                .certify(given.list("--only"), Optional.empty(), given.has("--summary"), given.has("--thorough"));
    }

    private static Vem onMesh(Arguments given) {
        return configured(given, Vem.on(given.mesh()));
    }

    private static Vem onDomain(Arguments given) {
        Vem vem = configured(given, Vem.onDomain(given.positionals().get(0)));
        return given.integer("--digits").map(vem::digits).orElse(vem);
    }

    private static Vem configured(Arguments given, Vem mesh) {
        return given.withOptions(mesh, Vem::option).progress(given.progress());
    }

    private static Studies studies(Arguments given) {
        return given.withOptions(Studies.create(), Studies::option).progress(given.progress());
    }
}
