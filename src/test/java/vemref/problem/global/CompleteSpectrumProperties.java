package vemref.problem.global;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.assertj.core.data.Offset;
import org.assertj.core.data.Percentage;
import vemref.Checks;
import vemref.Run;

/**
 * No back end leaves an eigenvalue out, however large or small the coefficients are. A run may fail with exit status 1, but
 * a list that it prints must be that of a run with 200 digits, where forty orders of magnitude are far from the round-off.
 */
@Checks("N5")
class CompleteSpectrumProperties {
    private static final Pattern TRUSTED = Pattern.compile("trust about (\\d+)");

    /** P stands for a positive number, and S for one of either sign. */
    private static final List<String> EQUATIONS = List.of(
            "--robin x<=0 --alpha=S",
            "--robin all --alpha=S --potential=S",
            "--potential 2=S",
            "--potential 2=S --density 1=P --boundary neumann",
            "--potential 1=S --potential 2=S --diffusion 2=P",
            "--steklov all --potential=S",
            "--steklov all --potential 2=S --density=P",
            "--steklov x<=0 --robin x>0 --alpha=S",
            "--density 1=0 --potential 1=S --potential 2=S");

    private static final List<String> METHODS =
            List.of("", "", "--tau P", "--mass diagonal", "--space nonconforming", "--space mixed");

    @Provide
    Arbitrary<String> problems() {
        return problems(
                "checkerboard:quad:1 -k 1",
                "checkerboard:quad:1 -k 2",
                "checkerboard:quad:2 -k 1",
                "checkerboard:tri:1 -k 2",
                "checkerboard:voronoi:2 -k 1",
                "checkerboard:voronoi:2 -k 2");
    }

    @Provide
    Arbitrary<String> tinyProblems() {
        return problems("checkerboard:quad:1 -k 1");
    }

    /** The numbers are multiples of π, so that they meet no resonance of the algebraic entries of the matrices. */
    private static Arbitrary<String> problems(String... meshes) {
        return Combinators.combine(
                        Arbitraries.of(meshes),
                        Arbitraries.of(EQUATIONS),
                        Arbitraries.of(METHODS),
                        Arbitraries.of("--count 2", "--count 5", "--count 2 --near 23.4", "--count 100"),
                        Arbitraries.longs())
                .as((mesh, equation, method, wanted, seed) -> {
                    var random = new SplittableRandom(seed);
                    return Pattern.compile("[PS]")
                            .matcher(String.join(" ", mesh, equation, method, wanted))
                            .replaceAll(kind -> (kind.group().equals("S") && random.nextInt(3) > 0 ? "-" : "") + "pi*1e"
                                    + random.nextInt(-20, 21));
                });
    }

    @Property(tries = 12)
    void bothBackEndsFindTheWholeListOrFail(@ForAll("problems") String problem) {
        Run reference = Run.of("eigen " + problem + " --json --precision 200");
        for (String precision : List.of("", " --backend library", " --precision 30")) {
            assertCompleteOrFailed(Run.of("eigen " + problem + " --json" + precision), reference);
        }
        assertComplete(Run.of("eigen " + problem + " --json --digits 10"), reference);
    }

    @Property(tries = 3)
    void checkedDigitsOnTheLibraryBackEndFindTheWholeList(@ForAll("tinyProblems") String problem) {
        assertComplete(
                Run.of("eigen " + problem + " --json --digits 10 --backend library"),
                Run.of("eigen " + problem + " --json --precision 200"));
    }

    /** The mass of the fourth mode is what is left of entries of size τ, so double gives only 7 digits of its eigenvalue. */
    @Example
    void theRoundOffOfALargeMassStabilizationIsWarnedOf() {
        String problem = "eigen checkerboard:quad:1 -k 1 --robin x<=0 --alpha=-pi*1e-11 --tau pi*1e9 --count 4 --json";
        for (String backend : List.of(" --backend tuned", " --backend library")) {
            assertComplete(Run.of(problem + backend), Run.of(problem + " --precision 200"));
        }
    }

    /** Modes 47 to 49 have the mass τρ ≈ 1e7, which is what is left of entries of size ρ ≈ 1e17 in the consistent mass. */
    @Example
    void theRoundOffOfALargeDensityIsWarnedOf() {
        String problem =
                "eigen checkerboard:voronoi:2 -k 2 --potential 2=-pi*1e-4 --density 1=pi*1e17 --boundary neumann"
                        + " --tau pi*1e-11 --count 49 --json";
        Run reference = Run.of(problem + " --precision 60");
        for (String backend : List.of(" --backend tuned", " --backend library")) {
            assertComplete(Run.of(problem + backend), reference);
        }
    }

    /** The lowest eigenvalues lie over 20 orders of magnitude below the others, which a trace of their modes would spoil. */
    @Example
    void veryNegativeEigenvaluesLeaveTheOthersTheirDigits() {
        for (String problem : List.of(
                "checkerboard:quad:1 -k 2 --robin x<=0 --alpha=-pi*1e20 --tau pi*1e-5 --count 2 --near 23.4",
                "checkerboard:voronoi:2 -k 2 --potential 1=-pi*1e17 --potential 2=pi*1e-5 --diffusion 2=pi*1e-10"
                        + " --mass diagonal --count 33")) {
            assertComplete(
                    Run.of("eigen " + problem + " --json"), Run.of("eigen " + problem + " --json --precision 60"));
        }
    }

    /** Each back end once lost the first of these, and the other found it. */
    @Example
    void veryNegativeEigenvaluesAreFoundInDouble() {
        for (String backend : List.of(" --backend tuned", " --backend library")) {
            assertThat(Run.eigenvalues("square:quad:4 -k 1 --count 2 --robin x=0 --alpha=-1e12" + backend)
                            .get(0)
                            .doubleValue())
                    .isCloseTo(-2.35955552852e13, Percentage.withPercentage(1e-9));
            assertThat(Run.eigenvalues("checkerboard:quad:2 -k 1 --count 2 --potential 2=-1e16" + backend)
                            .get(0)
                            .doubleValue())
                    .isCloseTo(-1e16, Percentage.withPercentage(1e-9));
        }
    }

    /**
     * On the unit square at k = 1, the mode ±1 on the corners has the energy 4 + 4α/3 with σ = 1. All its mass, 4τ, comes from the
     * stabilization, and is far below the round-off of the first runs.
     */
    @Example
    void aMassThatOnlyManyDigitsShowStillGivesItsEigenvalue() {
        for (String backend : List.of(" --backend tuned", " --backend library")) {
            String problem = "square:quad:1 -k 1 --robin all --alpha -6 --sigma 1 --tau 1e-40 --count 1" + backend;
            assertThat(Run.of("eigen " + problem).status()).isEqualTo(1);
            assertThat(Run.eigenvalues(problem + " --digits 10").get(0)).isEqualByComparingTo("-1e40");
        }
    }

    /** The lowest modes have their negative energy in the cells along the boundary, and their mass only in the others. */
    @Example
    void aModeMayHaveItsEnergyAndItsMassInDifferentCells() {
        String problem = "eigen square:voronoi:5 -k 2 --robin all --alpha -1e14 --count 2 --json";
        Run reference = Run.of(problem + " --precision 200");
        assertThat(reference.numbers("eigenvalues").get(0).doubleValue()).isLessThan(-1e16);
        assertCompleteOrFailed(Run.of(problem), reference);
        assertCompleteOrFailed(Run.of(problem + " --backend library"), reference);
        assertComplete(Run.of(problem + " --precision 30"), reference);
    }

    private static void assertCompleteOrFailed(Run run, Run reference) {
        if (run.status() == 1) {
            assertThat(run.err()).as(run.command()).contains("--digits");
        } else {
            assertComplete(run, reference);
        }
    }

    /** Two digits fewer must be right than the warning on round-off estimates. It is left out from 11 digits on. */
    private static void assertComplete(Run run, Run reference) {
        assertThat(run.json().get("positions"))
                .as(run.command())
                .isEqualTo(reference.json().get("positions"));
        Matcher trusted = TRUSTED.matcher(run.out());
        int digits = (trusted.find() ? Integer.parseInt(trusted.group(1)) : 11) - 2;
        if (run.out().contains("trust about 0")) {
            // The warning says that no digit can be trusted, so the run has claimed only the positions.
            return;
        }
        List<BigDecimal> expected = reference.numbers("eigenvalues");
        for (int i = 0; i < expected.size(); i++) {
            double value = expected.get(i).doubleValue();
            assertThat(run.numbers("eigenvalues").get(i).doubleValue())
                    .as(run.command())
                    .isCloseTo(value, Offset.offset(Math.abs(value) * Math.pow(10, -digits)));
        }
    }
}
