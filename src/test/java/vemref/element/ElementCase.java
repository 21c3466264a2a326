package vemref.element;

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
import vemref.number.backend.Arithmetics;
import vemref.option.Backend;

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
                        Arbitraries.of(false, false, true),
                        Arbitraries.of(Backend.TUNED, Backend.TUNED, Backend.LIBRARY))
                .as(ElementCase::new);
    }

    /**
     * The digits that round-off may take. Sums over the rule and the degrees of freedom take two. The projector's matrix
     * has a condition of about k⁴ aspect². Where monomials are used, their Gram matrix adds a factor of aspect² a degree.
     */
    int lostDigits() {
        int k = method.degree();
        boolean monomials = method.fields().containsValue("monomial");
        return (int) Math.ceil(2 + 4 * Math.log10(k) + 2 * (monomials ? k : 1) * Math.log10(drawn.aspect()));
    }

    Arithmetic<?> arithmetic() {
        if (!wide && lostDigits() <= 15 - LEAST_DOUBLE_DIGITS) {
            return backend == Backend.LIBRARY ? Arithmetics.libraryDoubles() : Arithmetics.doubles();
        }
        // Apfloat's own products are thirty times slower, so the default run gives them the small elements only.
        boolean affordable = Boolean.getBoolean("vem.thorough") || drawn.cell().dimension() + method.degree() <= 4;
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
        cover("kind", drawn.kind(), (Object[]) DrawnCell.Kind.values());
        cover("place", drawn.place(), (Object[]) DrawnCell.Place.values());
        cover("dimension", drawn.cell().dimension(), 2, 3);
        cover("arithmetic", arithmetic().name(), "double", "apfloat");
        cover("library back end", Arithmetics.isLibrary(arithmetic()), true, false);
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
