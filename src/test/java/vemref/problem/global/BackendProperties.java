package vemref.problem.global;

import static org.assertj.core.api.Assertions.assertThat;
import static vemref.Agreement.assertAgree;

import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import vemref.Checks;
import vemref.Run;
import vemref.arbitrary.Meshes;

/** The two back ends against each other. A case prints as the arguments that replay it. */
@Checks("N5")
class BackendProperties {
    /**
     * A definite A, a kernel, negative eigenvalues, a B of low rank, and an A that is indefinite where B vanishes. The
     * matrices' entries are algebraic, so a multiple of π is never at a resonance. The examples below are.
     */
    private static final List<String> EQUATIONS = List.of(
            "",
            "--boundary neumann",
            "--neumann x<=0 --diffusion 1+x*x",
            "--potential -22*pi",
            "--robin all --alpha -pi",
            "--steklov all",
            "--steklov all --potential -15*pi");

    private static final List<String> METHODS = List.of(
            "", "--preset high-order", "--tau 0.1", "--mass diagonal", "--space nonconforming", "--space mixed");

    @Provide
    Arbitrary<String> problems() {
        return problems(Meshes.small().map(Object::toString));
    }

    @Provide
    Arbitrary<String> tinyProblems() {
        return problems(Arbitraries.of("square:voronoi:1", "square:tri:1", "square:quad:2"));
    }

    private static Arbitrary<String> problems(Arbitrary<String> meshes) {
        return Combinators.combine(
                        meshes, Arbitraries.of("-k 1", "-k 2"), Arbitraries.of(EQUATIONS), Arbitraries.of(METHODS))
                .as((mesh, k, equation, method) -> String.join(" ", mesh, k, equation, method))
                .filter(problem -> !(problem.contains("mixed") && problem.contains("diffusion")));
    }

    /** Each run may lose five of its 16 digits, and a value that is a difference of two terms one more. */
    @Property(tries = 40)
    void ejmlGivesTheTunedSpectrum(@ForAll("problems") String problem, @ForAll boolean near) {
        assertSameSpectrum(problem + (near ? " --near 23.4" : ""), 1e-10);
    }

    /** The same loss, of 40 digits. */
    @Property(tries = 6)
    void apfloatGivesTheTunedSpectrum(@ForAll("tinyProblems") String problem) {
        assertSameSpectrum(problem + " --precision 40", 1e-34);
    }

    @Property(tries = 12)
    void ejmlGivesTheTunedSolution(@ForAll("problems") String problem) {
        String command = "solve " + problem + " --source 1+x --exact x*x*x*y --json";
        Run library = Run.of(command + " --backend library");
        Run tuned = Run.of(command);
        for (String field : List.of("normL2", "normH1", "errorL2")) {
            // An indefinite system may lie near a resonance, which takes two more digits.
            assertAgree(command + ": " + field, List.of(library.number(field)), List.of(tuned.number(field)), 1e-9);
        }
    }

    /** A is indefinite where there is no mass. */
    @Example
    void bothSolveASteklovProblemWithANegativePotential() {
        assertSameSpectrum("square:voronoi:3 -k 2 --steklov all --potential -47", 1e-10);
    }

    /** On these cells α = −3 cancels the diffusion of some modes, so that 0 is an eigenvalue. */
    @Example
    void bothRefuseASourceAtAnEigenvalue() {
        String problem = "cube:hex:2 -k 1 --robin all --alpha -3 --space nonconforming";
        // Of 40 digits, the entries of A may have lost ten.
        assertThat(Run.eigenvalues(problem + " --near 0 --count 1 --precision 40")
                        .get(0)
                        .abs())
                .isLessThan(new BigDecimal("1e-30"));
        assertRefused("solve " + problem + " --source 1+x", "singular");
        assertRefused("solve " + problem + " --source 1+x --backend library", "singular");
    }

    /** The mode ±1 on a square's corners has no mass, and the energy 4 + 4α/3. With α = −3 every number is its eigenvalue. */
    @Example
    void bothRefuseASingularPencil() {
        String command = "eigen square:quad:1 -k 1 --robin all --alpha -3 --precision 40";
        assertRefused(command, "Could not confirm");
        assertRefused(command + " --backend library", "singular");
    }

    /**
     * Here A is singular on the null space of B, and an eigenvalue passes through infinity. Round-off cannot tell on which
     * side it lies, and so neither the positions of the others. Next to that α, both can.
     */
    @Example
    void bothRefuseAResonanceWithoutMass() {
        String problem = "square:quad:3 -k 2 --robin all --space nonconforming --near 23.4 --alpha -3";
        assertRefused("eigen " + problem, "Could not confirm");
        assertRefused("eigen " + problem + " --backend library", "from infinity");
        assertSameSpectrum(problem + ".001", 1e-10);
    }

    private static void assertRefused(String command, String reason) {
        Run run = Run.of(command);
        assertThat(run.status()).as(command).isEqualTo(1);
        assertThat(run.err()).contains(reason);
    }

    private static void assertSameSpectrum(String problem, double tolerance) {
        Run library = Run.of("eigen " + problem + " --json --backend library");
        Run tuned = Run.of("eigen " + problem + " --json");
        assertThat(library.json().get("backend").asText()).isEqualTo("library");
        assertThat(tuned.json().get("backend").asText()).isEqualTo("tuned");
        assertAgree(problem, library.numbers("eigenvalues"), tuned.numbers("eigenvalues"), tolerance);
        assertThat(library.json().get("positions")).isEqualTo(tuned.json().get("positions"));
    }
}
