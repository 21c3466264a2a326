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
    /** A definite A, a kernel, negative eigenvalues, a B of low rank, and an A that is indefinite where B vanishes. */
    private static final List<String> EQUATIONS = List.of(
            "",
            "--boundary neumann",
            "--neumann x<=0 --diffusion 1+x*x",
            "--potential -70",
            "--robin all --alpha -3",
            "--steklov all",
            "--steklov all --potential -47");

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
        if (tuned.status() != 0) {
            // Only a problem with the eigenvalue 0 may be refused. Of 40 digits, the entries of A may have lost ten.
            assertThat(List.of(tuned.err(), library.err())).allMatch(message -> message.contains("singular"));
            assertThat(Run.eigenvalues(problem + " --near 0 --count 1 --precision 40")
                            .get(0)
                            .abs())
                    .isLessThan(new BigDecimal("1e-30"));
            return;
        }
        for (String field : List.of("normL2", "normH1", "errorL2")) {
            // An indefinite system may lie near a resonance, which takes two more digits.
            assertAgree(command + ": " + field, List.of(library.number(field)), List.of(tuned.number(field)), 1e-9);
        }
    }

    /** On these cells α = −3 cancels the diffusion of five modes. */
    @Example
    void bothRefuseAResonance() {
        String problem = "cube:hex:2 -k 1 --robin all --alpha -3 --space nonconforming";
        assertThat(Run.of("solve " + problem + " --source 1+x").status()).isEqualTo(1);
        ejmlGivesTheTunedSolution(problem);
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
