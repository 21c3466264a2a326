package vemref.task.certify.report;

import java.util.Arrays;
import vemref.base.InputException;
import vemref.task.certify.Benchmarks;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.CriticalTau;
import vemref.task.certify.Eigenspaces;
import vemref.task.certify.EigenvalueStudies;
import vemref.task.certify.NoSpuriousModes;
import vemref.task.certify.PaperTables;
import vemref.task.certify.Plateau;
import vemref.task.certify.Setup;
import vemref.task.certify.Sources;
import vemref.task.conditioning.ConditioningStudies;

/** The chapters of the report, in their order, each with the statement that it mainly checks. */
enum Contents {
    TEST1("test1", "Test 1: the unit square", "C1"),
    TEST2("test2", "Test 2: the paper's tables", "C7"),
    TAU("tau", "Test 2: the critical τ", "C6"),
    TEST3("test3", "Test 3: the checkerboard", "C1"),
    TEST4("test4", "Test 4: the L-shape", "C1"),
    SOLIDS("3d", "Three dimensions", "C1"),
    EIGENSPACES("eigenspaces", "Eigenfunctions", "C2"),
    SOURCE("source", "The source problem", "C3"),
    SPURIOUS("spurious", "No spurious modes in the limit", "C5"),
    CONDITIONING("conditioning", "Round-off: where double loses its digits", "N3"),
    PLATEAU("plateau", "Round-off: the plateau at k = 4", "C7"),
    GRADED("graded", "Graded meshes: the benchmarks to their last digit", "C8");

    private final String label;
    private final String title;
    private final String statement;

    Contents(String label, String title, String statement) {
        this.label = label;
        this.title = title;
        this.statement = statement;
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

    /** Runs the chapter's experiment. */
    Chapter run(CertificationRun lab) {
        return switch (this) {
            case TEST1 ->
                OrdersChapter.of(
                        lab,
                        label,
                        "The six lowest Dirichlet eigenvalues of (0, 1)², which are π² times 2, 5, 5, 8, 10 and 10, for k = 1 to 4"
                                + " on the paper's four families at its sizes. Only its squares can be built again exactly; the other"
                                + " meshes are ours, of the same kinds. Under `paper-text` the Voronoi and WEB meshes stop at N = 32.",
                        EigenvalueStudies.square(lab),
                        Setup::meshes,
                        8);
            case TEST2 -> new TablesChapter(lab, PaperTables.run(lab));
            case TAU -> new TauChapter(lab, CriticalTau.run(lab));
            case TEST3 ->
                OrdersChapter.of(
                        lab,
                        label,
                        "The first two Neumann eigenvalues of (−1, 1)², with the diffusion δ where xy > 0 and 1 elsewhere, on Voronoi"
                                + " meshes that respect the interfaces. The references are not Dauge's printed ones: they were computed"
                                + " by hp finite elements, and [graded meshes](#graded) confirm them.",
                        EigenvalueStudies.checkerboard(lab),
                        setup -> "δ = "
                                + setup.problem().substring(setup.problem().indexOf('=') + 1),
                        4);
            case TEST4 ->
                OrdersChapter.of(
                        lab,
                        label,
                        "The first and the third Neumann eigenvalue of the L-shape on Voronoi meshes. No degree helps the first;"
                                + " [grading the mesh](#graded) does.",
                        EigenvalueStudies.lShape(lab),
                        Setup::meshes,
                        4);
            case SOLIDS ->
                OrdersChapter.of(
                        lab,
                        label,
                        "The paper's theory covers polyhedra, and its experiments do not. These are Dirichlet eigenvalues of the unit"
                                + " cube, π² times 3, 6, 6 and 6, and of the thick L, which is the L-shape times (0, 1).",
                        EigenvalueStudies.solids(lab),
                        Setup::meshes,
                        4);
            case EIGENSPACES ->
                OrdersChapter.of(
                        lab,
                        label,
                        "The gap between an exact eigenspace of the square and the discrete one is the sine of their largest principal"
                                + " angle, taken with ∇Π∇u in H¹ and with Π⁰u in L². The spaces of 5π² and 10π² have two dimensions:"
                                + " there no single discrete mode converges, but their span does.",
                        Eigenspaces.run(lab),
                        Setup::meshes,
                        8);
            case SOURCE -> new SourceChapter(lab, Sources.run(lab));
            case SPURIOUS -> new SpuriousChapter(lab, NoSpuriousModes.run(lab));
            case CONDITIONING -> new ConditioningChapter(ConditioningStudies.run());
            case PLATEAU -> new PlateauChapter(lab, Plateau.run(lab));
            case GRADED -> new GradedChapter(lab, Benchmarks.run(lab));
        };
    }

    @Override
    public String toString() {
        return label;
    }
}
