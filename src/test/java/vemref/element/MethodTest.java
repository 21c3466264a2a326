package vemref.element;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vemref.Checks;
import vemref.arbitrary.Methods;
import vemref.base.InputException;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.option.Parameter;
import vemref.option.Preset;
import vemref.option.SpaceKind;
import vemref.problem.options.Settings;

@Checks("I1")
class MethodTest {
    @Test
    void presetsAreThoseOfTheManual() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("spec", "method.md"));
        for (Option<?> option : Option.ofMethod()) {
            Option<?> listed = option == Option.WORKING_BASIS ? Option.BASIS : option;
            String row = Stream.of(Preset.DEFAULT, Preset.PAPER_TEXT, Preset.PAPER_TABLES)
                    .map(preset -> Method.of(Choices.of(Option.PRESET, preset)).text(option))
                    .collect(Collectors.joining(" | ", "| ", " |"));
            assertThat(lines).anyMatch(line -> line.startsWith("| `--" + listed + "`") && line.endsWith(row));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--tau 2, mass, scalar, true",
        "--tau 0, mass, scalar, false",
        "--tau 2 --mass none, mass, none, false",
        "--load stabilized, mass, scalar, true",
        "--diffusion 2 --preset paper-text, consistency, gradient, true",
        "--consistency elliptic --diffusion 2, consistency, elliptic, false",
        "--space nonconforming, stiffness, diagonal, false",
        "--space nonconforming --sigma 2, stiffness, scalar, false",
        "--space nonconforming --preset default, stiffness, scalar, false",
        "--enlarge 0, consistency, gradient, false",
        "--enlarge 2 --consistency elliptic, consistency, elliptic, false",
        "--basis monomial, working-basis, monomial, false",
        "--working-basis orthonormal --basis monomial, working-basis, orthonormal, false"
    })
    void optionsImplyOthersUnlessThoseAreGiven(String arguments, String option, String value, boolean definite) {
        Method method = Settings.parse(arguments).method();
        assertThat(method.text(Option.named(option))).isEqualTo(value);
        assertThat(method.fields()).containsEntry(option, value).containsEntry("k", 2);
        assertThat(method.hasDefiniteMass()).isEqualTo(definite);
    }

    @ParameterizedTest
    @CsvSource({
        "-k 0, degree k is 0",
        "--sigma -1, a non-negative number",
        "--sigma 0 --space mixed, --sigma must be positive",
        "--sigma mean --space mixed, a number under --space mixed",
        "--sigma mean --stiffness hp, a number under --stiffness hp",
        "--space nonconforming --stiffness hp, only the conforming space",
        "--enlarge -1, a whole number from 0 to 64 or auto",
        "--enlarge 1.5, --enlarge is '1.5'",
        "--enlarge 1 --space nonconforming, conforming space only",
        "--preset stabilization-free --space mixed, conforming space only",
        "--tau -1, a non-negative number",
        "--sigma big, --sigma is 'big'",
        "--basis legendre, orthonormal or monomial",
        "--preset paper, --preset is 'paper'",
        "--colour red, no option 'colour'"
    })
    void badValuesAreRefusedByName(String arguments, String message) {
        assertThatThrownBy(() -> Settings.parse(arguments).method())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "-k 2, false, false, false",
        "--sigma 3, false, false, false",
        "--preset high-order, false, false, false",
        "--space mixed --sigma 0.1, false, false, false",
        "--sigma 0.99, true, false, false",
        "--sigma mean, true, false, false",
        "--stiffness hp --sigma 3, true, false, false",
        "--sigma 0, true, true, false",
        "--stiffness diagonal --sigma 0, false, false, false",
        "--stiffness none --enlarge 1, true, true, true",
        "--preset stabilization-free, true, false, true",
        "--preset stabilization-free --consistency elliptic, true, true, false"
    })
    void aMethodKnowsHowWeakItsStiffnessMayBe(String arguments, boolean weak, boolean zeroModes, boolean enlarged) {
        Method method = Settings.parse(arguments).method();
        assertThat(List.of(method.mayBeWeaklyStabilized(), method.mayHaveZeroModes(), method.isEnlarged()))
                .containsExactly(weak, zeroModes, enlarged);
        assertThat(Settings.parse(method.toString()).method()).isEqualTo(method);
    }

    @ParameterizedTest
    @CsvSource({
        "--sigma 2, --stiffness none",
        "--sigma 2, --stiffness diagonal",
        "--tau 2, --mass diagonal",
        "--enlarge 1, --consistency elliptic",
        "--flux-weight facet, --space conforming",
        "--flux-weight facet, --space nonconforming",
        "--edge-dofs moments, --space nonconforming",
        "--mean vertices, --space mixed",
        "--size diameter, --flux-weight facet --space mixed"
    })
    void anOptionWithoutEffectDrawsAWarning(String option, String others) {
        assertThat(Settings.parse(option + " " + others).method().warnings())
                .containsExactly(option + " has no effect under " + others.replaceFirst(" --.*", "") + ".");
    }

    @Test
    void theRecordNamesWhatIsUsed() {
        assertThat(Method.of(2).fields()).containsEntry("edge-dofs", "lobatto");
        assertThat(Method.of(2).with(Option.SPACE, SpaceKind.MIXED).fields()).containsEntry("edge-dofs", "moments");
        Choices stiffness = Choices.of(Method.CUSTOM, Stabilizations.UNIT);
        Choices mass = Choices.of(Method.CUSTOM_MASS, Stabilizations.UNIT);
        assertThat(Method.of(stiffness).fields())
                .containsEntry("stiffness", "custom")
                .containsEntry("mass", "none");
        assertThat(Method.of(mass).fields())
                .containsEntry("stiffness", "scalar")
                .containsEntry("mass", "custom")
                .containsEntry("tau", "mean");
        for (Choices both : List.of(
                stiffness.withText(Option.SIGMA, "2"),
                stiffness.withText(Option.STIFFNESS, "hp"),
                mass.withText(Option.TAU, "2"))) {
            assertThatThrownBy(() -> Method.of(both)).hasMessageContaining("cannot be combined with");
        }
    }

    @Test
    void aMethodPrintsAsItsShortestArguments() {
        assertThat(Method.of(3)).hasToString("-k 3");
        assertThat(Settings.parse("--sigma 2 --preset Paper-Text --degree 1").method())
                .hasToString("-k 1 --preset paper-text --sigma 2");
    }

    @Provide
    Arbitrary<Method> methods() {
        return Methods.upTo(9);
    }

    @Property(tries = 200, edgeCases = EdgeCasesMode.NONE)
    void theArgumentsOfAMethodGiveItBack(@ForAll("methods") Method method) {
        assertThat(Settings.parse(method.toString()).method()).isEqualTo(method).hasSameHashCodeAs(method);
        assertThat(method.withDegree(10)).isNotEqualTo(method).doesNotHaveSameHashCodeAs(method);
        assertThat(method.withDegree(10).withDegree(method.degree())).isEqualTo(method);
        assertThat(method.with(Option.SIGMA, Parameter.of("99"))).isNotEqualTo(method);
    }
}
