package vemref.task.certify.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.base.Progress;
import vemref.problem.options.Settings;
import vemref.task.certify.Case;
import vemref.task.certify.CertificationRun;
import vemref.task.certify.Claim;
import vemref.task.certify.Setup;
import vemref.task.certify.Variant;
import vemref.task.certify.Verdict;
import vemref.task.certify.order.Measure.Prediction;
import vemref.task.certify.order.ObservedOrder.Finding;
import vemref.task.certify.report.Certificate;
import vemref.task.study.ErrorSample;
import vemref.task.study.Runs;
import vemref.task.study.Series;

/** The judge, on errors that are made up so that the right verdict is known. */
@Checks("C1")
class OrderStudyTest {
    private static final CertificationRun RUN = new CertificationRun(Settings.DEFAULT, false, Progress.NONE);
    private static final Setup SQUARES = new Setup("square:quad", Variant.SCALAR, 2);
    private static final Case.Sizes SIZES = new Case.Sizes(List.of(4, 8, 16, 32), false, List.of());
    private static final Prediction FOUR = new Prediction("λ1", 4, false);

    @ParameterizedTest
    @CsvSource({
        "4, false, 4, AS_PREDICTED",
        "4, false, 3.76, AS_PREDICTED",
        "4, false, 3.74, SHORT",
        "4, false, 4.24, AS_PREDICTED",
        "4, false, 4.26, ABOVE",
        "4, true, 4.24, AS_PREDICTED",
        "4, true, 4.26, TOO_HIGH",
        "0.78, false, 0.53, SHORT",
        "0.78, false, 0.67, SHORT",
        "0.78, true, 0.69, AS_PREDICTED",
        "0.78, true, 0.87, AS_PREDICTED",
        "0.78, true, 0.89, TOO_HIGH",
        "1.3333, false, 2, ABOVE"
    })
    void anOrderIsHeldToItsTolerance(double predicted, boolean sharp, double order, Finding finding) {
        OrderStudy.Convergence result =
                judge(new Prediction("λ1", predicted, sharp), SIZES, h -> 3 * Math.pow(h, order), 0);
        assertThat(result.orders().get(0).finding()).isEqualTo(finding);
        assertThat(result.orders().get(0).stated().order().orElseThrow()).isCloseTo(order, within(1e-12));
        assertThat(result.claim().verdict())
                .isEqualTo(finding == Finding.SHORT || finding == Finding.TOO_HIGH ? Verdict.FAILED : Verdict.PASSED);
    }

    @Test
    void theClaimNamesItsMeshesAndSaysWhenTheRateIsNotObserved() {
        assertThat(judge(FOUR, SIZES, h -> Math.pow(h, 4), 0).claim())
                .isEqualTo(new Claim(
                        "C1",
                        "Orders on square:quad, scalar, k = 2",
                        Verdict.PASSED,
                        "On N = 8, 16, 32: λ1 4.00 for 4."));
        assertThat(judge(FOUR, SIZES, h -> Math.pow(h, 6), 0).claim().evidence())
                .endsWith("λ1 6.00 for 4 (bound holds, rate not observed).");
    }

    @ParameterizedTest
    @CsvSource({"1.9, LEVELS_OFF", "2.1, AS_PREDICTED"})
    void aSteepFirstStepDoesNotMakeUpForAFlatLastOne(double lastStep, Finding finding) {
        DoubleUnaryOperator error = h -> h == 1.0 / 16 ? Math.pow(h / 2, 4) * Math.pow(2, lastStep) : Math.pow(h, 4);
        assertThat(judge(FOUR, SIZES, error, 0).orders().get(0).finding()).isEqualTo(finding);
    }

    @Test
    void aPreAsymptoticSeriesFailsAndIsNotRefined() {
        OrderStudy.Convergence result = judge(FOUR, SIZES, h -> Math.pow(h, 4) / (1 + 1000 * h * h), 0);
        assertThat(result.orders().get(0).finding()).isEqualTo(Finding.SHORT);
        assertThat(result.levels()).extracting(OrderStudy.Level::n).containsExactly(4, 8, 16, 32);
    }

    @Test
    void onlyAMeshAtRoundOffLevelIsRecomputed() {
        OrderStudy.Convergence result = judge(FOUR, SIZES, h -> Math.pow(h, 4), 1e-6);
        assertThat(result.levels())
                .extracting(OrderStudy.Level::arithmetic)
                .containsExactly("double", "double", "double", "double-double");
        assertThat(result.orders().get(0).finding()).isEqualTo(Finding.AS_PREDICTED);
        assertThat(judge(FOUR, new Case.Sizes(SIZES.stated(), true, List.of()), h -> h, 0)
                        .levels())
                .allMatch(OrderStudy.Level::extended);
    }

    @Test
    void aCoarserMeshDoesNotReplaceOneWhoseErrorDoesNotCount() {
        OrderStudy.Convergence result = judge(FOUR, SIZES, h -> h < 0.04 ? 0 : Math.pow(h, 4), 0);
        assertThat(result.orders().get(0).finding()).isEqualTo(Finding.UNRESOLVED);
        assertThat(result.claim().verdict()).isEqualTo(Verdict.FAILED);
    }

    /** The made-up errors are those of free Dirichlet edges. The tiling is the true one, and has the order 4. */
    @Test
    void aTilingDoesNotStandInForErrorsThatItDoesNotPredict() {
        OrderStudy.Convergence result =
                judge(FOUR, new Case.Sizes(SIZES.stated(), false, List.of(256, 512, 1024)), h -> 2 * h, 0);
        assertThat(result.claim().verdict()).isEqualTo(Verdict.FAILED);
        assertThat(result.claim().evidence())
                .contains(
                        "λ1 1.00 [tiled 4.00] for 4 (below the prediction; the tiled meshes do not count, since an error");
    }

    @Test
    void aTilingStandsInForAPreAsymptoticStudyOfTheSameMeshes() {
        String row = "statement = C1\npart = Squares\nmeasure = eigenvalues 1 2 3\nsquare:quad | scalar | 3 | 4 8 16";
        OrderStudy.Convergence result = studies(row + " | | 256", false).get(0).run(RUN);
        assertThat(result.orders()).hasSize(3).allSatisfy(order -> {
            assertThat(order.finding()).isEqualTo(Finding.TILED);
            assertThat(order.stated().order().orElseThrow()).isLessThan(5.5);
            assertThat(order.tiled().orElseThrow().errors().points())
                    .extracting(point -> Math.round(1 / point.h()))
                    .containsExactly(256L, 512L, 1024L);
        });
        assertThat(result.commands())
                .containsExactly("./vem study square:quad --sizes 4,8,16 --count 3 -k 3 --preset paper-tables");
        assertThat(studies(row, false).get(0).run(RUN).claim().verdict()).isEqualTo(Verdict.FAILED);
    }

    @ParameterizedTest
    @CsvSource({"3.7, SHORT", "4, TILED", "4.3, SHORT"})
    void theTiledMeshesMustShowThePredictedOrderItself(double order, Finding finding) {
        var tiled = new ObservedOrder.Tiled(series(order), Optional.empty());
        assertThat(new ObservedOrder(FOUR, series(3), Optional.of(tiled)).finding())
                .isEqualTo(finding);
        assertThat(new ObservedOrder(FOUR, series(4), Optional.of(tiled)).finding())
                .isEqualTo(Finding.AS_PREDICTED);
    }

    @Test
    void aTilingMustAgreeWithItsAssembledProblemAndPredictTheStatedErrors() {
        assertThat(Tiling.objection(Tiling.AGREEMENT, List.of(0.5, 2.0), 2)).isEmpty();
        assertThat(Tiling.objection(1e-21, List.of(1.0), 2).orElseThrow())
                .contains("differ from the assembled problem");
        assertThat(Tiling.objection(Double.NaN, List.of(1.0), 2)).isPresent();
        assertThat(Tiling.objection(0, List.of(), 2).orElseThrow()).contains("can be compared");
        assertThat(Tiling.objection(0, List.of(1.0, 2.1), 2).orElseThrow()).contains("2.1 times");
        assertThat(Tiling.objection(0, List.of(0.49, 1.0), 2)).isPresent();
    }

    @Test
    void theLShapeHasATilingOnlyForItsCosines() {
        var tiling = new Tiling(RUN, new Setup("lshape:quad", Setup.NEUMANN, Variant.DEFAULT, 1));
        assertThat(IntStream.rangeClosed(1, 5).filter(tiling::covers)).containsExactly(3, 4);
        Runs.Run assembled =
                RUN.lowest("lshape:quad:5", Variant.DEFAULT.settings(1).with(Setup.NEUMANN), 3);
        assertThat(tiling.error(3, 5).magnitude())
                .isCloseTo(assembled.modes().get(2).value().doubleValue() / (Math.PI * Math.PI) - 1, within(1e-12));
    }

    @Test
    void aSingularityBelowTheDegreeFixesTheRate() {
        String text = "measure = eigenvalues 1:3/2:sharp 2:2:sharp 4:1/2\nsquare:quad | scalar | 2 | 4 8 16";
        assertThat(studies(text, false).get(0).measure().predictions(2))
                .containsExactly(
                        new Prediction("λ1", 3, true), new Prediction("λ2", 4, false), new Prediction("λ4", 1, false));
    }

    @Test
    void aListOfStudiesGivesEachRunItsOwnMeshesAndEachPartItsOwnProblem() {
        String text = """
                measure = eigenspaces
                part = One
                problem = --boundary neumann
                square:web | default | 1 2 | 2 4 8 | 4 8 16 dd
                square:web | mixed | 1 | - | 3 6 12
                part = Two
                square:quad | hp | 3 | 5 10 20 | -
                """;
        Function<OrderStudy, String> brief = study ->
                study.setup() + " " + study.sizes().stated() + study.sizes().extended();
        assertThat(studies(text, false))
                .map(brief)
                .containsExactly(
                        "square:web --boundary neumann, default, k = 1 [2, 4, 8]false",
                        "square:web --boundary neumann, default, k = 2 [2, 4, 8]false",
                        "square:quad, hp, k = 3 [5, 10, 20]false");
        assertThat(studies(text, true))
                .map(brief)
                .containsExactly(
                        "square:web --boundary neumann, default, k = 1 [4, 8, 16]true",
                        "square:web --boundary neumann, default, k = 2 [4, 8, 16]true",
                        "square:web --boundary neumann, mixed, k = 1 [3, 6, 12]false");
    }

    /** The front page says so, and a file that is misnamed would silently drop its studies. */
    @Test
    void everyListOfStudiesHasAChapterAndTheDefaultMethodIsNeverTiled() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/main/resources/vemref/task/certify/studies"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".txt", "")))
                    .allSatisfy(chapter -> {
                        assertThat(Certificate.chapterNames()).contains(chapter);
                        assertThat(OrderStudy.of(chapter, true))
                                .isNotEmpty()
                                .noneMatch(study -> study.setup().variant() == Variant.DEFAULT
                                        && !study.sizes().tiled().isEmpty());
                    });
        }
    }

    private static List<OrderStudy> studies(String text, boolean thorough) {
        return Case.parse(text, thorough).stream().map(OrderStudy::of).toList();
    }

    private static Series series(double order) {
        return new Series(Stream.of(0.5, 0.25, 0.125)
                .map(h -> ErrorSample.of(h, BigDecimal.valueOf(Math.pow(h, order)), 0))
                .toList());
    }

    /** Judges made-up errors of the first eigenvalue. In double they have the given round-off. */
    private static OrderStudy.Convergence judge(
            Prediction prediction, Case.Sizes sizes, DoubleUnaryOperator error, double roundOff) {
        var measure = new Measure() {
            @Override
            public List<Prediction> predictions(int k) {
                return List.of(prediction);
            }

            @Override
            public OrderStudy.Level at(CertificationRun run, Setup setup, int n, boolean extended) {
                BigDecimal value = BigDecimal.valueOf(error.applyAsDouble(1.0 / n));
                return new OrderStudy.Level(
                        n, 0, extended, List.of(ErrorSample.of(1.0 / n, value, extended ? 0 : roundOff)));
            }

            @Override
            public Optional<Integer> number(int quantity) {
                return Optional.of(1);
            }
        };
        return new OrderStudy("C1", "", SQUARES, sizes, "", measure).run(RUN);
    }
}
