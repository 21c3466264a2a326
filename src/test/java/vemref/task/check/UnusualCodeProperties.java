package vemref.task.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import vemref.Checks;

/** The textbook code, which is right, with several unusual conventions at once. */
@Checks("O1")
@PropertyDefaults(tries = 12)
class UnusualCodeProperties {
    enum Convention {
        OWN_STABILIZATION,
        LUMPED_MASS,
        MONOMIALS_SHUFFLED,
        MONOMIALS_RESCALED,
        MOMENTS_NOT_DIVIDED_BY_AREA,
        HIERARCHICAL_EDGES,
        UNKNOWNS_SHUFFLED,
        SINGLE_PRECISION
    }

    record Example(int vertices, int k, Set<Convention> conventions, Set<String> omitted, long seed) {
        Map<String, Object> fields() {
            var random = new Random(seed);
            var element = new TextbookElement(
                    WholeCodeTest.polygon(vertices, Math.pow(10, 2 * random.nextDouble() - 1)), k, Fault.NONE);
            int size = element.size;
            int monomials = (k + 1) * (k + 2) / 2;
            for (Convention convention : new TreeSet<>(conventions)) {
                double[][] change = Dense.identity(size);
                switch (convention) {
                    case OWN_STABILIZATION -> element.stabilize(i -> 1 + i % 3, 0.1);
                    case LUMPED_MASS -> element.matrices.putAll(k == 1 ? element.lump(1).matrices : Map.of());
                    case MONOMIALS_SHUFFLED -> element.listMonomials(shuffled(monomials, 1, random));
                    case MONOMIALS_RESCALED ->
                        element.changeBasis(Dense.of(monomials, monomials, (a, b) -> a.equals(b) ? 1 + a : 0));
                    case MOMENTS_NOT_DIVIDED_BY_AREA ->
                        IntStream.range(vertices * k, size).forEach(i -> change[i][i] = element.area);
                    case HIERARCHICAL_EDGES ->
                        IntStream.range(vertices, vertices * k).forEach(i -> change[i][(i - vertices) / (k - 1)] = -1);
                    case UNKNOWNS_SHUFFLED -> Collections.shuffle(Arrays.asList(change), random);
                    case SINGLE_PRECISION -> element.inSinglePrecision();
                }
                element.changeDofs(change);
            }
            return element.fields(TextbookElement.STAGES.stream()
                    .filter(name -> name.equals("stiffness") || !omitted.contains(name))
                    .toList());
        }

        private static List<Integer> shuffled(int size, int from, Random random) {
            var order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
            Collections.shuffle(order.subList(from, size), random);
            return order;
        }
    }

    @Provide
    Arbitrary<Example> examples() {
        return Combinators.combine(
                        Arbitraries.integers().between(4, 7),
                        Arbitraries.integers().between(1, 3),
                        Arbitraries.subsetOf(Convention.values()).ofMinSize(2),
                        Arbitraries.subsetOf(TextbookElement.STAGES),
                        Arbitraries.longs())
                .as(Example::new);
    }

    @Property
    void aRightCodeIsNeverCalledWrong(@ForAll("examples") Example example) {
        Answer.on(example.fields(), "").is("matches or consistent or unrecognised");
    }

    /** The identities decide as soon as the file shows its polynomials. */
    @Property
    void aRightCodeWithAllItsStagesInMonomialsPasses(@ForAll("examples") Example drawn) {
        var conventions = new HashSet<>(drawn.conventions);
        conventions.remove(Convention.MONOMIALS_RESCALED);
        Answer.on(new Example(drawn.vertices, drawn.k, conventions, Set.of(), drawn.seed).fields(), "")
                .is("matches or consistent");
    }
}
