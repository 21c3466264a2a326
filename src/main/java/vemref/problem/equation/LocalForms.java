package vemref.problem.equation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vemref.element.Form;
import vemref.number.Arithmetic;

/**
 * The sum of a cell's terms on its element. With the cell L times as large as the element, the cell's stiffness matrix is
 * L^(d−2) times the one here, and its mass matrix L^d times.
 *
 * @param diffusion the terms of a_h that annihilate constants
 * @param lowerOrder the other terms of a_h, if there are any
 */
public record LocalForms<T>(Form<T> diffusion, Optional<Form<T>> lowerOrder, Form<T> mass) {
    /** The forms of a cell that is {@code length} times as large as its element. */
    public static <T> LocalForms<T> of(List<Term> terms, PlacedElement<T> cell, T length) {
        Arithmetic<T> ar = cell.element().arithmetic();
        int d = cell.element().space().polytope().dimension();
        Form<T> diffusion = null;
        Form<T> lowerOrder = null;
        Form<T> mass = null;
        for (Term term : terms) {
            int power = excessPower(term, d);
            Form<T> form = power == 0 ? term.form(cell) : term.form(cell).scale(ar.power(length, power));
            if (term.side() == Term.Side.MASS) {
                mass = sum(mass, form);
            } else if (term.annihilatesConstants()) {
                diffusion = sum(diffusion, form);
            } else {
                lowerOrder = sum(lowerOrder, form);
            }
        }
        int N = cell.element().space().size();
        return new LocalForms<>(
                Objects.requireNonNull(diffusion),
                Optional.ofNullable(lowerOrder),
                mass == null ? Form.of(ar.zeros(N, N)) : mass);
    }

    /** The power of the cell's size by which a side's local matrices are multiplied. */
    public static int lengthPower(Term.Side side, int d) {
        return side == Term.Side.STIFFNESS ? d - 2 : d;
    }

    /** The power that a term has beyond that. Unless it is 0, cells of different sizes share no matrix. */
    public static int excessPower(Term term, int d) {
        return term.lengthPower(d) - lengthPower(term.side(), d);
    }

    /** All of a_h. */
    public Form<T> stiffness() {
        return lowerOrder.map(diffusion::plus).orElse(diffusion);
    }

    private static <T> Form<T> sum(@Nullable Form<T> sum, Form<T> term) {
        return sum == null ? term : sum.plus(term);
    }
}
