package vemref.task.check.read;

import java.util.List;
import vemref.number.Matrix;
import vemref.option.Option;
import vemref.polynomial.Geometry;
import vemref.polynomial.Polytope;
import vemref.problem.equation.PlacedElement;
import vemref.problem.options.Settings;
import vemref.task.check.verdict.Finding;

/** Where a code evaluates a variable diffusion or density. For k = 1, one point in each cell keeps the order. */
public enum Sampling {
    EVERYWHERE("throughout the cell"),
    CENTROID("at the centroid"),
    VERTEX_AVERAGE("at the average of the vertices");

    private final String words;

    Sampling(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /** The choices that a code with these settings may make. */
    public static List<Sampling> of(Settings settings) {
        boolean hasData = settings.gives(Option.DIFFUSION) || settings.gives(Option.DENSITY);
        return hasData && settings.method().degree() == 1 ? List.of(values()) : List.of(EVERYWHERE);
    }

    /** The element, placed so that it reads the data at these points only. */
    public <T> PlacedElement<T> of(PlacedElement<T> placed) {
        if (this == EVERYWHERE) {
            return placed;
        }
        Polytope<T> piece = placed.element().space().polytope();
        Matrix<T> point =
                placed.toMesh().apply(this == CENTROID ? piece.centroid() : Geometry.average(piece.vertices()));
        return new PlacedElement<>(
                placed.element(), points -> point.selectRows(new int[points.rows()]), placed.ruleDegree());
    }

    /** What a check says of a matrix whose coefficient is evaluated so, unless that is the usual way. */
    public List<Finding> remarks(MatrixKind kind) {
        String data = kind == MatrixKind.MASS ? "density" : "diffusion";
        return this == EVERYWHERE ? List.of() : List.of(Finding.of(kind, "one-point-data", data, words));
    }
}
