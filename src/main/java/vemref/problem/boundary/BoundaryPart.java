package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.Comparison;
import vemref.formula.Condition;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;
import vemref.problem.boundary.Selection.Doubt;

/**
 * Finds the boundary facets that a condition such as {@code x=0} or {@code y>0.5} means. The arithmetic depends on the
 * mesh alone, so that every working precision solves the same problem.
 *
 * @param subject the option and its condition, as messages name them
 * @param facets all those of the boundary
 */
record BoundaryPart(Mesh mesh, String subject, Condition condition, List<BoundaryFacet> facets) {
    /** The digits that are left within the smallest cell. */
    private static final int GUARD_DIGITS = 15;

    /** The facets on which the condition holds, ascending. A part without any is refused. */
    int[] taken(Consumer<String> warnings) {
        Function<Comparison, List<Selection>> select = selector();
        BinaryOperator<List<Selection>> or = eachFacet(Selection::or);
        List<List<Selection>> alternatives = condition.alternatives().stream()
                .map(alternative -> alternative.combine(select, eachFacet(Selection::and), or))
                .toList();
        List<Selection> selections = alternatives.stream().reduce(or).orElseThrow();
        List<String> doubts = doubts(selections);
        int[] taken = IntStream.range(0, facets.size())
                .filter(i -> selections.get(i).holds())
                .map(i -> facets.get(i).index())
                .sorted()
                .toArray();
        if (taken.length == 0) {
            doubts.add(0, subject + " holds on no part of the boundary.");
            throw new InputException(String.join(" ", doubts));
        }
        doubts.forEach(warnings);
        for (int i = 0; i < alternatives.size(); i++) {
            if (alternatives.get(i).stream().allMatch(new Selection(false, Doubt.NONE)::equals)) {
                warnings.accept("In " + subject + ", alternative " + (i + 1) + " of the " + alternatives.size()
                        + " holds on no part of the boundary.");
            }
        }
        return taken;
    }

    /** A function that decides one comparison on every facet. */
    private Function<Comparison, List<Selection>> selector() {
        Allowance allowance = Allowance.of(facets);
        double least = facets.stream().mapToDouble(BoundaryFacet::depth).min().orElseThrow();
        int digits = GUARD_DIGITS + (int) Math.log10(allowance.scale() / least);
        Arithmetic<?> ar = digits <= Arithmetics.doubleDouble().digits()
                ? Arithmetics.doubleDouble()
                : Arithmetics.apfloat(digits);
        double margin = condition.margin();
        return comparison -> {
            var sampler = comparison.sampler(ar, mesh.dimension());
            Function<ExactVector, Comparison.Sample> f = p -> sampler.apply(List.of(p.x(), p.y(), p.z()));
            List<FacetComparison> each = facets.stream()
                    .map(facet -> new FacetComparison(comparison, f, facet, allowance, margin))
                    .toList();
            boolean anyFlat = each.stream().anyMatch(FacetComparison::isFlat);
            return each.stream().map(facet -> facet.select(anyFlat)).toList();
        };
    }

    private static BinaryOperator<List<Selection>> eachFacet(BinaryOperator<Selection> connective) {
        return (a, b) -> IntStream.range(0, a.size())
                .mapToObj(i -> connective.apply(a.get(i), b.get(i)))
                .toList();
    }

    /** One sentence for each kind of doubt, with the first facet that has it. */
    private List<String> doubts(List<Selection> selections) {
        var sentences = new ArrayList<String>();
        List<Doubt> doubts = selections.stream().map(Selection::doubt).toList();
        for (Doubt doubt : List.of(Doubt.UNDEFINED, Doubt.CHORD, Doubt.CUT, Doubt.NEAR)) {
            int count = Collections.frequency(doubts, doubt);
            if (count > 0) {
                String first =
                        mesh.describeFacet(facets.get(doubts.indexOf(doubt)).index());
                if (doubt == Doubt.UNDEFINED) {
                    throw new InputException(subject + doubt.sentence.formatted(first));
                }
                String some = EntityLabels.count(count, "boundary " + (mesh.dimension() == 2 ? "edge" : "face"))
                        + (count > 1 ? ", such as " : ", ") + first + ", which is "
                        + (selections.get(doubts.indexOf(doubt)).holds() ? "taken" : "left out");
                sentences.add(subject + doubt.sentence.formatted(some));
            }
        }
        return sentences;
    }
}
