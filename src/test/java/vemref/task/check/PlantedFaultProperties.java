package vemref.task.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import vemref.Checks;

/** The textbook code on drawn cells and degrees, in any order, with some of its stages left out. */
@Checks("O1")
@PropertyDefaults(tries = 4)
class PlantedFaultProperties {
    /** Below this, two runs of the textbook code differ by round-off: cond(H) is up to 1e9 for k = 4. */
    private static final double DIFFERENT = 1e-5;

    record Example(int vertices, double size, int k, boolean shuffled, Set<String> omitted) {
        TextbookElement element(Fault fault) {
            var element = new TextbookElement(WholeCodeTest.polygon(vertices, size), Math.max(k, fault.from), fault);
            var rows = new ArrayList<>(IntStream.range(0, element.size).boxed().toList());
            Collections.shuffle(rows, new Random(vertices));
            return shuffled
                    ? element.changeDofs(Dense.of(
                            element.size, element.size, (i, j) -> rows.get(i).equals(j) ? 1 : 0))
                    : element;
        }

        List<String> given(Fault fault) {
            return TextbookElement.STAGES.stream()
                    .filter(name -> name.equals(fault.stage) || name.equals("D") || !omitted.contains(name))
                    .toList();
        }
    }

    @Provide
    Arbitrary<Example> examples() {
        return Combinators.combine(
                        Arbitraries.integers().between(4, 8),
                        Arbitraries.integers().between(-30, 30).map(tenths -> Math.pow(10, tenths / 10.0)),
                        Arbitraries.integers().between(1, 4),
                        Arbitraries.of(false, true),
                        Arbitraries.subsetOf(TextbookElement.STAGES))
                .as(Example::new);
    }

    @Property
    void theRightCodeMatches(@ForAll("examples") Example example) {
        Map<String, Object> fields = example.element(Fault.NONE).fields(example.given(Fault.NONE));
        Answer.on(fields, "").is("matches");
        Answer.on(fields, "--strict --preset textbook").is("matches");
    }

    /**
     * Reversed nodes in D are a right D in another order, with a wrong B. Only a B in a known order tells the two apart, so
     * that fault has one.
     */
    @Property
    void theFirstStageThatAFaultSpoilsIsNamed(@ForAll("examples") Example drawn, @ForAll Fault fault) {
        Assume.that(fault != Fault.NONE);
        var example = fault == Fault.NODES_REVERSED_IN_D
                ? new Example(
                        drawn.vertices,
                        drawn.size,
                        drawn.k,
                        false,
                        drawn.omitted.stream().filter(name -> !name.equals("B")).collect(Collectors.toSet()))
                : drawn;
        Answer answer = Answer.on(example.element(fault).fields(example.given(fault)), "");
        assertThat(answer.passes()).as(answer.json().toPrettyString()).isFalse();
        if (answer.text("verdict").equals("wrong")) {
            answer.has("stage", fault.stage);
        }
    }

    @Property
    void noFaultPassesInTheFinalMatrices(@ForAll("examples") Example example, @ForAll Fault fault) {
        TextbookElement faulty = example.element(fault);
        TextbookElement right = new Example(
                        example.vertices, example.size, Math.max(example.k, fault.from), example.shuffled, Set.of())
                .element(Fault.NONE);
        List<String> both = List.of("stiffness", "mass");
        Assume.that(both.stream()
                .anyMatch(name -> Dense.distance(right.matrices.get(name), faulty.matrices.get(name)) > DIFFERENT));
        Answer answer = Answer.on(faulty.fields(both), "");
        assertThat(answer.passes()).as(answer.json().toPrettyString()).isFalse();
    }
}
