package vemref.problem.boundary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import vemref.base.InputException;
import vemref.formula.Comparison;
import vemref.formula.Condition;
import vemref.mesh.Mesh;
import vemref.mesh.topology.EntityLabels;
import vemref.number.Arithmetic;
import vemref.number.backend.Arithmetics;
import vemref.problem.boundary.Selection.Doubt;

/**
 * Finds the boundary facets that a condition such as {@code x=0} or {@code y>0.5} means. The arithmetic depends on the
 * mesh alone, so that every working precision solves the same problem.
 */
final class BoundaryPart {
    /** The digits that are left within the smallest cell. */
    private static final int GUARD_DIGITS = 15;

    private final Mesh mesh;
    private final String subject;
    private final Condition condition;
    private final List<BoundaryFacet> facets;
    private final Allowance allowance;
    private final Arithmetic<?> ar;

    /** The part that an option such as {@code --neumann} names by this condition. */
    BoundaryPart(Mesh mesh, String option, String where) {
        this.mesh = mesh;
        subject = option + " '" + where + "'";
        condition = Condition.parse(where);
        facets = BoundaryFacet.all(mesh);
        allowance = Allowance.of(facets);
        double least = facets.stream().mapToDouble(BoundaryFacet::depth).min().orElseThrow();
        int digits = GUARD_DIGITS + (int) Math.log10(allowance.scale() / least);
        ar = digits <= Arithmetics.doubleDouble().digits() ? Arithmetics.doubleDouble() : Arithmetics.apfloat(digits);
    }

    /** The facets, ascending. A part without any is refused. */
    int[] facets(Consumer<String> warnings) {
        BinaryOperator<List<Selection>> or = eachFacet(Selection::or);
        List<List<Selection>> alternatives = condition.alternatives().stream()
                .map(alternative -> alternative.combine(this::select, eachFacet(Selection::and), or))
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

    private List<Selection> select(Comparison comparison) {
        var f = comparison.sampler(ar, mesh.dimension());
        double margin = condition.margin();
        List<FacetComparison> each = facets.stream()
                .map(facet -> new FacetComparison(comparison, f, facet, allowance, margin))
                .toList();
        boolean anyFlat = each.stream().anyMatch(FacetComparison::isFlat);
        return each.stream().map(facet -> facet.select(anyFlat)).toList();
    }

    private static BinaryOperator<List<Selection>> eachFacet(BinaryOperator<Selection> connective) {
        return (a, b) -> IntStream.range(0, a.size())
                .mapToObj(i -> connective.apply(a.get(i), b.get(i)))
                .toList();
    }

    /** One sentence for each kind of doubt, with the first facet that has it. */
    private List<String> doubts(List<Selection> selections) {
        var sentences = new ArrayList<String>();
        for (Doubt doubt : List.of(Doubt.UNDEFINED, Doubt.CHORD, Doubt.CUT, Doubt.NEAR)) {
            int[] which = IntStream.range(0, facets.size())
                    .filter(i -> selections.get(i).doubt() == doubt)
                    .toArray();
            if (which.length > 0) {
                String first = mesh.describeFacet(facets.get(which[0]).index());
                if (doubt == Doubt.UNDEFINED) {
                    throw new InputException(subject + " has no finite value at the middle of " + first
                            + ". Look for a division by zero, or a root or logarithm of a negative number.");
                }
                String some = EntityLabels.count(which.length, "boundary " + (mesh.dimension() == 2 ? "edge" : "face"))
                        + (which.length > 1 ? ", such as " : ", ")
                        + first
                        + (selections.get(which[0]).holds() ? ", which is taken." : ", which is left out.");
                sentences.add(subject + sentence(doubt, some));
            }
        }
        return sentences;
    }

    private static String sentence(Doubt doubt, String some) {
        return switch (doubt) {
            case CUT ->
                " ends inside " + some + " Where the middle and the vertices disagree the middle decides, so the"
                        + " junction moves to a vertex.";
            case CHORD ->
                " differs between the vertices and the middle of " + some + " The vertices decide only on a chord that"
                        + " follows the curve. A boundary tag leaves no doubt.";
            default ->
                " only just holds or fails on " + some + " A small error in the coordinates would decide otherwise."
                        + " Write the numbers more exactly, or use a clear margin or a boundary tag.";
        };
    }
}
