package vemref.task.certify.report;

import java.util.Arrays;
import vemref.base.InputException;
import vemref.option.Option;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Setup;
import vemref.task.certify.chapter.AdaptChapter;
import vemref.task.certify.chapter.Chapter;
import vemref.task.certify.chapter.ConditioningChapter;
import vemref.task.certify.chapter.GradedChapter;
import vemref.task.certify.chapter.HighDegreeChapter;
import vemref.task.certify.chapter.ImplementationsChapter;
import vemref.task.certify.chapter.OrdersChapter;
import vemref.task.certify.chapter.PlateauChapter;
import vemref.task.certify.chapter.SourceChapter;
import vemref.task.certify.chapter.SpacesChapter;
import vemref.task.certify.chapter.SpuriousChapter;
import vemref.task.certify.chapter.TablesChapter;
import vemref.task.certify.chapter.TauChapter;
import vemref.task.certify.experiment.Benchmarks;
import vemref.task.certify.experiment.ConditioningStudies;
import vemref.task.certify.experiment.CriticalTau;
import vemref.task.certify.experiment.Eigenspaces;
import vemref.task.certify.experiment.EquationStudies;
import vemref.task.certify.experiment.HighDegrees;
import vemref.task.certify.experiment.Implementations;
import vemref.task.certify.experiment.MethodStudies;
import vemref.task.certify.experiment.NoSpuriousModes;
import vemref.task.certify.experiment.PaperTables;
import vemref.task.certify.experiment.Plateau;
import vemref.task.certify.experiment.SingularStudies;
import vemref.task.certify.experiment.SolidStudies;
import vemref.task.certify.experiment.Sources;
import vemref.task.certify.experiment.SquareStudies;

/** The chapters of the report, in their order, each with the statement that it mainly checks. */
enum Contents {
    TEST1(
            "test1",
            "Test 1: the unit square",
            "C1",
            "diagonal and paper-text for k ≥ 2 on meshes other than squares; scalar for k = 4 on WEB meshes; N = 64 for k = 2 and on all squares; N = 32 for k = 4."),
    TEST2(
            "test2",
            "Test 2: the paper's tables",
            "C7",
            "for k = 4 on the unpublished meshes, the rows beyond N = 16 and the orders without mass stabilization."),
    TAU("tau", "Test 2: the critical τ", "C6", "N = 64, and the default method."),
    TEST3("test3", "Test 3: the checkerboard", "C1", ""),
    TEST4("test4", "Test 4: the L-shape", "C1", ""),
    SOLIDS(
            "3d",
            "Three dimensions",
            "C1",
            "the cube's triple eigenvalue for k ≥ 2, the cube for k = 4, and the Dirichlet thick L for k = 2 and 4."),
    EIGENSPACES("eigenspaces", "Eigenfunctions", "C2", "N = 32 for k ≥ 2."),
    SOURCE(
            "source",
            "The source problem",
            "C3",
            "N = 32 for k ≥ 2; the projected load under scalar, and the stabilized one under the default."),
    SPURIOUS("spurious", "No spurious modes in the limit", "C5", "‖T − T_h‖ under scalar for k = 2."),
    EQUATION("equation", "The general equation", "C11", ""),
    OTHER_SPACES("spaces", "The nonconforming and the mixed space", "C12", ""),
    SIDE_BY_SIDE("comparison", "The three spaces side by side", "C12", ""),
    STABILIZATIONS("stabilizations", "Further stabilizations", "C13", ""),
    HIGH_DEGREES("p-version", "The p-version", "C14", "k = 2, 6 and 14."),
    IMPLEMENTATIONS("backends", "Two back ends and a second implementation", "E7", ""),
    CONDITIONING(
            "conditioning",
            "Round-off: where double loses its digits",
            "N3",
            "the odd degrees, k = 14, monomials beyond k = 8, and 50 digits in place of 30 for the orthonormal basis."),
    PLATEAU("plateau", "Round-off: the plateau at k = 4", "C7", ""),
    GRADED("graded", "Graded meshes: the benchmarks to their last digit", "C8", ""),
    ADAPT("adapt", "Adaptive meshes", "C10", "20,000 unknowns in each run; the checkerboard for k = 3.");

    private final String label;
    private final String title;
    private final String statement;
    private final String thorough;

    Contents(String label, String title, String statement, String thorough) {
        this.label = label;
        this.title = title;
        this.statement = statement;
        this.thorough = thorough;
    }

    static Contents named(String label) {
        return Arrays.stream(values())
                .filter(entry -> entry.label.equals(label))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "There is no chapter '" + label + "'. Choose among " + Arrays.toString(values()) + "."));
    }

    String title() {
        return title;
    }

    String statement() {
        return statement;
    }

    /** What only the thorough run has; empty if nothing. */
    String thorough() {
        return thorough;
    }

    /** Runs the chapter's experiment. */
    Chapter run(CertificationRun run) {
        return switch (this) {
            case TEST1 ->
                OrdersChapter.run(
                        run,
                        label,
                        "The six lowest Dirichlet eigenvalues of (0, 1)², which are π² times 2, 5, 5, 8, 10 and 10, for k = 1 to 4"
                                + " on the paper's four families. Only its squares can be built again exactly; the other"
                                + " meshes are ours, of the same kinds. For k = 4 all runs are in double-double. "
                                + SquareStudies.NOT_SHOWN,
                        SquareStudies.all(run.isThorough()),
                        Setup::meshes);
            case TEST2 -> new TablesChapter(run, PaperTables.run(run));
            case TAU -> new TauChapter(run, CriticalTau.run(run));
            case TEST3 ->
                OrdersChapter.run(
                        run,
                        label,
                        "The first two Neumann eigenvalues of (−1, 1)², with the diffusion δ where xy > 0 and 1 elsewhere, on Voronoi"
                                + " meshes that respect the interfaces, and for k = 3 on squares. The references are not Dauge's printed ones: they were computed"
                                + " by hp finite elements, and [graded meshes](#graded) confirm them.",
                        SingularStudies.checkerboard(),
                        setup -> "δ = "
                                + setup.problem().all(Option.DIFFUSION).get(0).substring("2=".length()));
            case TEST4 ->
                OrdersChapter.run(
                        run,
                        label,
                        "The first and the third Neumann eigenvalue of the L-shape on Voronoi meshes and squares. No degree helps the first;"
                                + " [grading the mesh](#graded) does.",
                        SingularStudies.lShape(),
                        Setup::meshes);
            case SOLIDS ->
                OrdersChapter.run(
                        run,
                        label,
                        "The paper's theory covers polyhedra, and its experiments do not. These are the Dirichlet eigenvalues of the unit"
                                + " cube, π² times 3, 6, 6 and 6, and eigenvalues of the thick L, which is the L-shape times (0, 1).",
                        SolidStudies.all(run.isThorough()),
                        Setup::meshes);
            case EIGENSPACES ->
                OrdersChapter.run(
                        run,
                        label,
                        "The gap between an exact eigenspace of the square and the discrete one is the sine of their largest principal"
                                + " angle, taken with ∇Π∇u in H¹ and with Π⁰u in L². The spaces of 5π² and 10π² have two dimensions:"
                                + " there no single discrete mode converges, but their span does.",
                        Eigenspaces.studies(run.isThorough()),
                        Setup::meshes);
            case SOURCE -> new SourceChapter(run, Sources.run(run));
            case SPURIOUS -> new SpuriousChapter(run, NoSpuriousModes.run(run));
            case CONDITIONING -> new ConditioningChapter(ConditioningStudies.run(run));
            case PLATEAU -> new PlateauChapter(run, Plateau.run(run));
            case GRADED -> new GradedChapter(run, Benchmarks.run(run));
            case ADAPT -> AdaptChapter.run(run);
            default -> beyondThePaper(run);
        };
    }

    private Chapter beyondThePaper(CertificationRun run) {
        return switch (this) {
            case EQUATION ->
                OrdersChapter.run(
                        run,
                        label,
                        "Each term of −div(K∇u) + V u = λρu and each boundary condition, against a closed form. The potential is that"
                                + " of the harmonic oscillator, with 72, 216 and 216. The density and the diffusion give an Euler equation in x, with"
                                + " 1/4 + (π/log 2)². The Robin eigenvalue is d a² with a tan(a/2) = 1. Sloshing has nπ tanh nπ, and the Steklov"
                                + " problem on (−1, 1)² has a tanh a with tan a tanh a = 1. From k = 2 on the meshes are squares: on random"
                                + " cells the few terms of a boundary integral make the error scatter too much for a fit.",
                        EquationStudies.all(),
                        EquationStudies::heading);
            case OTHER_SPACES ->
                OrdersChapter.run(
                        run,
                        label,
                        "Both spaces on polygons, at a re-entrant corner, under the terms of [the general equation](#equation), and in"
                                + " three dimensions. On irregular cells the errors of the nonconforming eigenvalues have parts of both signs,"
                                + " which cancel, so there its eigenspaces are measured. [The next chapter](#comparison) has its eigenvalues on squares.",
                        MethodStudies.spaces(),
                        setup -> "The " + setup.variant() + " space on " + setup.meshes());
            case SIDE_BY_SIDE -> SpacesChapter.run(run);
            case STABILIZATIONS ->
                OrdersChapter.run(
                        run,
                        label,
                        "The three lowest eigenvalues of the square under the stabilizations and presets that the paper does not have."
                                + " At these degrees they differ only in the error constant. [At high degree](#p-version) they differ in kind.",
                        MethodStudies.stabilizations(),
                        Setup::meshes);
            case HIGH_DEGREES -> new HighDegreeChapter(run, HighDegrees.run(run));
            case IMPLEMENTATIONS -> new ImplementationsChapter(Implementations.run(run));
            default -> throw new IllegalStateException("The chapter " + label + " has no experiment.");
        };
    }

    @Override
    public String toString() {
        return label;
    }
}
