package vemref.element;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import net.jqwik.api.statistics.Statistics;
import vemref.Seeding;
import vemref.arbitrary.Cells;
import vemref.arbitrary.DrawnCell;
import vemref.arbitrary.Methods;
import vemref.number.Arithmetic;
import vemref.number.Rational;
import vemref.number.backend.Arithmetics;
import vemref.option.Backend;
import vemref.option.BasisKind;
import vemref.option.Choices;
import vemref.option.FluxWeight;
import vemref.option.Mean;
import vemref.option.Option;
import vemref.option.SpaceKind;
import vemref.option.StiffnessKind;

/** A cell, a method and an arithmetic. It prints as the command that replays it. */
record ElementCase(DrawnCell drawn, Method method, boolean wide, Backend backend) {
    /** A wide case is held to this many digits, far more than one leaked double would leave. */
    private static final int WIDE_DIGITS = 34;
    /** A case in double is held to at least this many. One that cannot be runs wide instead. */
    private static final int LEAST_DOUBLE_DIGITS = 6;

    static Arbitrary<ElementCase> any() {
        return Arbitraries.frequencyOf(
                Tuple.of(2, of(Cells.polygons(), 5)),
                Tuple.of(2, of(Cells.polygons(), 3)),
                Tuple.of(1, of(Cells.polyhedra(), 3)));
    }

    private static Arbitrary<ElementCase> of(Arbitrary<DrawnCell> cells, int degree) {
        return Combinators.combine(
                        cells,
                        Methods.upTo(degree),
                        Arbitraries.of(SpaceKind.CONFORMING, SpaceKind.CONFORMING, SpaceKind.NONCONFORMING),
                        Arbitraries.of(Mean.class),
                        Arbitraries.of(StiffnessKind.class).filter(kind -> kind != StiffnessKind.NONE),
                        Arbitraries.of(false, false, true),
                        Arbitraries.of(Backend.TUNED, Backend.TUNED, Backend.LIBRARY))
                .as((drawn, method, space, mean, stiffness, wide, backend) -> {
                    boolean defined =
                            (space == SpaceKind.CONFORMING && drawn.cell().dimension() == 2)
                                    || !isBoundaryForm(stiffness);
                    Choices choices = Choices.of(Option.SPACE, space)
                            .with(Option.MEAN, mean)
                            .with(Option.STIFFNESS, defined ? stiffness : StiffnessKind.SCALAR);
                    return new ElementCase(drawn, method.with(choices), wide, backend);
                });
    }

    /** Cases of the conforming space on polygons, up to a degree. */
    static Arbitrary<ElementCase> conformingPolygons(int degree) {
        return of(Cells.polygons(), degree)
                .map(example -> example.with(Choices.of(Option.SPACE, SpaceKind.CONFORMING)));
    }

    /** Cases of the mixed form, which draws the options that mean something to it. */
    static Arbitrary<ElementCase> mixed() {
        return Combinators.combine(any(), Arbitraries.of(FluxWeight.class))
                .as((example, weight) ->
                        example.with(Choices.of(Option.SPACE, SpaceKind.MIXED).with(Option.FLUX_WEIGHT, weight)));
    }

    ElementCase with(Choices options) {
        return new ElementCase(drawn, method.with(options), wide, backend);
    }

    private static boolean isBoundaryForm(StiffnessKind kind) {
        return kind == StiffnessKind.TANGENTIAL || kind == StiffnessKind.HP;
    }

    /** The longest edge over the shortest. */
    private double edgeRatio() {
        List<List<Rational>> vertices = drawn.cell().vertices();
        var lengths = Dof.edges(drawn.cell()).stream()
                .mapToDouble(edge -> IntStream.range(0, drawn.cell().dimension())
                        .mapToDouble(axis -> Math.abs(vertices.get(edge.get(0))
                                .get(axis)
                                .minus(vertices.get(edge.get(1)).get(axis))
                                .doubleValue()))
                        .sum())
                .summaryStatistics();
        return lengths.getMax() / lengths.getMin();
    }

    /**
     * The digits that round-off may take. Sums over the rule and the degrees of freedom take two. The projector's matrix
     * has a condition of about k⁴ aspect². Where monomials are used, their Gram matrix adds a factor of aspect² a degree. In
     * a monomial working basis, Π⁰ passes the error of Π∇ through a second one, of degree k − 2. An enlargement raises k.
     * Forms that integrate over facets weigh each by its measure or its inverse, so their ratio enters too.
     */
    int lostDigits() {
        int k = method.degree()
                + Math.max(0, method.get(Option.ENLARGE).number().orElse(0) - 1);
        boolean byFacet = method.isMixed() || isBoundaryForm(method.get(Option.STIFFNESS));
        boolean monomials = method.fields().containsValue("monomial");
        boolean inMonomials = method.get(Option.WORKING_BASIS) == BasisKind.MONOMIAL;
        return (int) Math.ceil(2
                + 4 * Math.log10(k)
                + 2 * ((monomials ? k : 1) + (inMonomials ? Math.max(0, k - 2) : 0)) * Math.log10(drawn.aspect())
                + (byFacet ? (drawn.cell().dimension() - 1) * Math.log10(edgeRatio()) : 0));
    }

    Arithmetic<?> arithmetic() {
        if (!wide && lostDigits() <= 15 - LEAST_DOUBLE_DIGITS) {
            return backend == Backend.LIBRARY ? Arithmetics.libraryDoubles() : Arithmetics.doubles();
        }
        // Apfloat's own products are thirty times slower, so they get the small elements only.
        boolean affordable = !method.isEnlarged()
                && drawn.cell().dimension() + method.degree() <= (Boolean.getBoolean("vem.thorough") ? 4 : 3);
        return backend == Backend.LIBRARY && affordable
                ? Arithmetics.libraryApfloat(WIDE_DIGITS + lostDigits())
                : Arithmetics.apfloat(WIDE_DIGITS + lostDigits());
    }

    /** The precision of the closed formulas, whose plain monomials lose aspect² a degree, twice over. */
    Arithmetic<?> referenceArithmetic() {
        return Arithmetics.apfloat(
                arithmetic().digits() + 10 + (int) (4 * method.degree() * Math.log10(drawn.aspect())));
    }

    /** Records what was drawn, and fails the property if a kind never was, unless the tries were cut short. */
    void cover() {
        if (Seeding.FEW_TRIES != null) {
            return;
        }
        coverShapes();
        cover("place", drawn.place(), (Object[]) DrawnCell.Place.values());
        cover("dimension", drawn.cell().dimension(), 2, 3);
        cover("arithmetic", arithmetic().name(), "double", "apfloat");
        cover("library back end", Arithmetics.isLibrary(arithmetic()), true, false);
    }

    /** The same for the kinds of shape alone. */
    void coverShapes() {
        if (Seeding.FEW_TRIES == null) {
            cover("kind", drawn.kind(), (Object[]) DrawnCell.Kind.values());
        }
    }

    @Override
    public String toString() {
        Arithmetic<?> ar = arithmetic();
        return "./vem element " + drawn + " " + method + (Arithmetics.isLibrary(ar) ? " --backend library" : "")
                + (ar.name().equals("double")
                        ? ""
                        : " --arithmetic apfloat --precision " + (WIDE_DIGITS + lostDigits()));
    }

    private static void cover(String label, Object value, Object... wanted) {
        Statistics.label(label).collect(value).coverage(coverage -> {
            for (Object kind : wanted) {
                coverage.check(kind).count(count -> count > 0);
            }
        });
    }
}
