package vemref.problem.equation;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import vemref.base.InputException;
import vemref.formula.Formula;
import vemref.mesh.Mesh;
import vemref.option.BoundaryKind;
import vemref.option.Choices;
import vemref.option.Option;
import vemref.problem.boundary.BoundaryConditions;
import vemref.problem.bounds.Datum;
import vemref.problem.bounds.Support;

/**
 * The coefficients of −div(K∇u) + V u = λ ρ u, by cell, and the α of K∇u·n + α u = 0, by facet.
 *
 * @param steklov the weight of the Steklov term, which is 1 unless the equation has been {@link #transformed}
 * @param warnings what is doubtful about the groups that were named, or about the signs of the coefficients
 */
public record Equation(
        Piecewise<Tensor> diffusion,
        Piecewise<Coefficient> potential,
        Piecewise<Coefficient> density,
        Piecewise<Coefficient> alpha,
        Piecewise<Coefficient> steklov,
        List<String> warnings) {
    /** The options that give a coefficient on cells. */
    public static final List<Option<String>> ON_CELLS = List.of(Option.DIFFUSION, Option.POTENTIAL, Option.DENSITY);

    /** Reads the coefficients among a user's options. */
    public static Equation of(Mesh mesh, BoundaryConditions boundary, Choices given) {
        if (given.has(Option.ALPHA) && !given.has(Option.ROBIN)) {
            throw new InputException(
                    "--alpha is the coefficient of a Robin condition. Say where that holds, with --robin WHERE.");
        }
        var warnings = new ArrayList<String>();
        Function<String, int[]> cells = name -> mesh.cellsOf(name, warnings::add);
        Function<String, int[]> facets = where -> {
            int[] taken = BoundaryConditions.facetsOf(mesh, Option.ALPHA.flag(), where, warnings::add);
            if (Arrays.stream(taken).noneMatch(facet -> boundary.kind(facet) == BoundaryKind.ROBIN)) {
                throw new InputException(
                        "--alpha names '" + where + "', but --robin selects none of its edges or faces.");
            }
            return taken;
        };
        Function<String, Coefficient> scalar = text -> text.equals("1") ? Coefficient.ONE : Coefficient.parse(text);
        var K = Piecewise.parse(Option.DIFFUSION, given, "1", text -> Tensor.parse(text, mesh.dimension()), cells);
        var V = Piecewise.parse(Option.POTENTIAL, given, "0", scalar, cells);
        var rho = Piecewise.parse(Option.DENSITY, given, given.has(Option.STEKLOV) ? "0" : "1", scalar, cells);
        var alpha = Piecewise.parse(Option.ALPHA, given, "1", scalar, facets);
        return new Equation(K, V, rho, alpha, Piecewise.constant(Coefficient.ONE), List.of()).warned(warnings);
    }

    /** The formulas that are not constant, each with the cells or facets on which it is used. */
    public List<Datum> data(Mesh mesh, BoundaryConditions boundary) {
        Function<IntPredicate, Support> cells = chosen -> Support.ofCells(mesh, chosen);
        Function<IntPredicate, Support> facets = chosen -> Support.ofFacets(
                mesh, chosen.and(mesh::isBoundary).and(facet -> boundary.kind(facet) == BoundaryKind.ROBIN));
        return Stream.of(
                        diffusion.data("The diffusion", Tensor::entries, cells),
                        potential.data("The potential", V -> List.of(V.formula()), cells),
                        density.data("The density", rho -> List.of(rho.formula()), cells),
                        alpha.data("The Robin coefficient", a -> List.of(a.formula()), facets))
                .flatMap(List::stream)
                .toList();
    }

    /** The equation with further warnings. */
    public Equation warned(List<String> more) {
        List<String> all =
                Stream.concat(warnings.stream(), more.stream()).distinct().toList();
        return new Equation(diffusion, potential, density, alpha, steklov, all);
    }

    /**
     * Refuses a density or a diffusion that is negative anywhere, even between the points of every rule. Returns warnings about
     * what the search leaves in doubt.
     */
    public List<String> refuseNegative(Mesh mesh) {
        var doubts = new ArrayList<String>();
        for (Coefficient rho : density.values().toList()) {
            if (rho.isConstant() && !rho.isZero() && !rho.isPositiveNumber()) {
                throw negativeDensity(rho.formula(), "");
            }
        }
        Function<IntPredicate, Support> cells = chosen -> Support.ofCells(mesh, chosen);
        for (Datum rho : density.data("The density", value -> List.of(value.formula()), cells)) {
            rho.requireNonNegative(point -> negativeDensity(rho.formula(), " at " + point))
                    .ifPresent(doubts::add);
        }
        for (Datum minor : diffusion.data("The diffusion", Tensor::minors, cells)) {
            minor.requireNonNegative(point -> new InputException(
                            "The diffusion '" + minor.formula() + "' is not positive definite at " + point + "."))
                    .ifPresent(doubts::add);
        }
        return doubts;
    }

    /** The terms on a cell. Those with the coefficient 0 are left out. */
    public List<Term> terms(Mesh mesh, BoundaryConditions boundary, int cell) {
        var terms = new ArrayList<Term>();
        terms.add(new DiffusionTerm(diffusion.in(cell)));
        terms.add(new CellTerm(Term.Side.STIFFNESS, potential.in(cell)));
        terms.add(new CellTerm(Term.Side.MASS, density.in(cell)));
        for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
            int facet = mesh.cellFacets().get(cell, i);
            if (mesh.isBoundary(facet) && boundary.kind(facet) == BoundaryKind.ROBIN) {
                terms.add(new FacetTerm(Term.Side.STIFFNESS, i, alpha.in(facet)));
            } else if (mesh.isBoundary(facet) && boundary.kind(facet) == BoundaryKind.STEKLOV) {
                terms.add(new FacetTerm(Term.Side.MASS, i, steklov.in(facet)));
            }
        }
        terms.removeIf(term ->
                term instanceof Term.Product product && product.coefficient().isZero());
        return terms;
    }

    /** Whether all cells are known to have the same {@link #terms}. */
    public boolean hasUniformTerms(BoundaryConditions boundary) {
        return onCells().stream().allMatch(coefficient -> coefficient.pieces().size() == 1)
                && boundary.facets(BoundaryKind.ROBIN).findAny().isEmpty()
                && boundary.facets(BoundaryKind.STEKLOV).findAny().isEmpty();
    }

    /** The coefficients on cells, in the order of {@link #ON_CELLS}. */
    public List<Piecewise<?>> onCells() {
        return List.of(diffusion, potential, density);
    }

    /** Every formula in it. */
    public List<Formula> formulas() {
        Stream<Formula> scalars =
                Stream.of(potential, density, alpha).flatMap(Piecewise::values).map(Coefficient::formula);
        return Stream.concat(diffusion.values().flatMap(K -> K.entries().stream()), scalars)
                .toList();
    }

    /** The equation with each formula replaced by what a function makes of it on each cell, or for α on each facet. */
    public Equation mapped(
            Mesh mesh, IntFunction<UnaryOperator<Formula>> onCell, IntFunction<UnaryOperator<Formula>> onFacet) {
        return transformed(mesh, cell -> K -> K.stream().map(onCell.apply(cell)).toList(), onCell, onFacet);
    }

    /** The same with a function of its own for the entries of K, as a change of coordinates needs. */
    public Equation transformed(
            Mesh mesh,
            IntFunction<UnaryOperator<List<Formula>>> ofDiffusion,
            IntFunction<UnaryOperator<Formula>> onCell,
            IntFunction<UnaryOperator<Formula>> onFacet) {
        return new Equation(
                Piecewise.of(
                        mesh.cellCount(),
                        cell -> ofDiffusion.apply(cell).apply(diffusion.in(cell).entries()),
                        K -> Tensor.of(K.stream().map(Formula::toString).collect(joining(",")), K, mesh.dimension())),
                transformed(potential, mesh.cellCount(), onCell),
                transformed(density, mesh.cellCount(), onCell),
                transformed(alpha, mesh.facetCount(), onFacet),
                transformed(steklov, mesh.facetCount(), onFacet),
                warnings);
    }

    /** A coefficient that is 0 stays so, and still gives no term. */
    private static Piecewise<Coefficient> transformed(
            Piecewise<Coefficient> given, int count, IntFunction<UnaryOperator<Formula>> function) {
        IntFunction<Formula> image = i -> given.in(i).isZero()
                ? given.in(i).formula()
                : function.apply(i).apply(given.in(i).formula());
        return Piecewise.of(count, image, Coefficient::new);
    }

    /** The same on a finer mesh. A facet inside the domain has the parent −1. */
    public Equation inherited(Mesh fine, IntUnaryOperator parentCell, IntUnaryOperator parentFacet) {
        int cells = fine.cellCount();
        return new Equation(
                diffusion.inherited(cells, parentCell),
                potential.inherited(cells, parentCell),
                density.inherited(cells, parentCell),
                alpha.inherited(fine.facetCount(), parentFacet),
                steklov.inherited(fine.facetCount(), parentFacet),
                warnings);
    }

    static InputException negativeDensity(Formula rho, String where) {
        return new InputException(
                "The density '" + rho + "' is negative" + where + ". It must be 0 or more everywhere.");
    }
}
