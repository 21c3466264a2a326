package vemref.task.check;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import vemref.element.Element;
import vemref.element.Form;
import vemref.option.Option;

/** Which of the two local matrices one is. */
public enum MatrixKind {
    STIFFNESS,
    MASS;

    /** The option that names the stabilization's recipe. */
    Option<?> recipe() {
        return this == STIFFNESS ? Option.STIFFNESS : Option.MASS;
    }

    /** σ or τ. */
    Option<?> factor() {
        return this == STIFFNESS ? Option.SIGMA : Option.TAU;
    }

    /** The matrix grows as the cell's size to this power, in d dimensions. */
    int lengthPower(int d) {
        return this == STIFFNESS ? d - 2 : d;
    }

    /** The dimension of the polynomials on which the form vanishes, which is also the lowest degree that it sees. */
    int kernel() {
        return this == STIFFNESS ? 1 : 0;
    }

    <T> Form<T> form(Element<T> element) {
        return this == STIFFNESS ? element.stiffness() : element.mass();
    }

    /** The forms that one space can carry. Each scalar recipe is a multiple of the one with the factor 1. */
    List<Map<Option<?>, String>> variants() {
        List<Map<Option<?>, String>> recipes = List.of(
                Map.of(recipe(), "scalar", factor(), "1"),
                Map.of(recipe(), "diagonal", Option.SIZE, "measure"),
                Map.of(recipe(), "diagonal", Option.SIZE, "diameter"));
        return this == MASS ? recipes : Conventions.product(Conventions.all(List.of(Option.CONSISTENCY)), recipes);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
