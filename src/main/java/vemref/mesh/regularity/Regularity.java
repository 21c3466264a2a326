package vemref.mesh.regularity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vemref.base.Batches;
import vemref.mesh.Mesh;
import vemref.mesh.geometry.ExactVector;
import vemref.mesh.geometry.LocalFrame;
import vemref.mesh.geometry.Points;
import vemref.mesh.geometry.Vector3;
import vemref.number.Rational;

/**
 * The shape regularity that Gardini and Vacca assume: the ratios of which their γ is the least, cell by cell. h_P, h_f
 * and h_e are the diameters of a cell, a face and an edge.
 */
public final class Regularity {
    private static final MathContext MEASURE_DIGITS = new MathContext(60);
    /** The terms of the measure cancel. So many decimal places leave its digits whole at any size that is allowed. */
    private static final int TERM_PLACES = 1000;

    /** A ratio that the theory needs bounded from below. Each cell has the least value over its faces and edges. */
    public enum Ratio {
        /** The radius of the largest ball in the cell's kernel over h_P; 0 if the cell is not star-shaped. */
        STAR,
        /** h_e / h_P. */
        EDGE,
        /** h_f / h_P, in 3D. */
        FACE,
        /** The radius of the largest disc in a face's kernel over h_f, in 3D. */
        FACE_STAR,
        /** h_e / h_f for the edges of a face, in 3D. */
        FACE_EDGE
    }

    private final Mesh mesh;
    private final double[] diameters;
    private final double[][] values;

    private Regularity(Mesh mesh) {
        this.mesh = mesh;
        diameters = new double[mesh.cellCount()];
        values = new double[ratios().size()][mesh.cellCount()];
        double[] lengths = new double[mesh.edgeCount()];
        Batches.run(lengths.length, edge -> lengths[edge] = length(edge));
        var faces = new FaceShape[mesh.faceCount()];
        Batches.run(faces.length, face -> faces[face] = shapeOf(face, lengths));
        Batches.run(mesh.cellCount(), cell -> rate(cell, lengths, faces));
    }

    public static Regularity of(Mesh mesh) {
        return new Regularity(mesh);
    }

    /** The cells, ascending, that are star-shaped about no ball, however small. The decision is exact. */
    public static int[] notStarShaped(Mesh mesh) {
        boolean[] found = new boolean[mesh.cellCount()];
        Batches.run(found.length, cell -> found[cell] = !isStarShaped(mesh, cell));
        return IntStream.range(0, found.length).filter(cell -> found[cell]).toArray();
    }

    private static boolean isStarShaped(Mesh mesh, int cell) {
        boolean simplex = mesh.cellVertices().length(cell) == mesh.dimension() + 1;
        if (simplex || VisibilityKernel.clearlyHoldsMean(mesh, cell)) {
            return true;
        }
        LocalFrame frame = LocalFrame.around(mesh.points(), mesh.cellVertices().list(cell));
        return VisibilityKernel.radius(mesh.points(), mesh.topology().outwardFacets(cell), frame) > 0;
    }

    private record FaceShape(double diameter, double star, double edge) {}

    private double length(int edge) {
        LocalFrame frame = LocalFrame.around(mesh.points(), mesh.edgeVertex(edge, 0), mesh.edgeVertex(edge, 1));
        return frame.at(mesh.edgeVertex(edge, 1)).length() * frame.unit();
    }

    private FaceShape shapeOf(int face, double[] lengths) {
        int[] loop = mesh.facetVertices().list(face);
        LocalFrame frame = LocalFrame.around(mesh.points(), loop);
        double local = Vector3.diameter(frame.at(loop));
        double diameter = local * frame.unit();
        double star = VisibilityKernel.faceRadius(mesh.points(), loop, frame) / local;
        return new FaceShape(diameter, star, least(mesh.faceEdges().list(face), edge -> lengths[edge]) / diameter);
    }

    private void rate(int cell, double[] lengths, FaceShape[] faces) {
        int[] vertices = mesh.cellVertices().list(cell);
        LocalFrame frame = LocalFrame.around(mesh.points(), vertices);
        double local = Vector3.diameter(frame.at(vertices));
        double diameter = local * frame.unit();
        int[] facets = mesh.cellFacets().list(cell);
        diameters[cell] = diameter;
        for (Ratio ratio : ratios()) {
            values[ratio.ordinal()][cell] = switch (ratio) {
                case STAR ->
                    VisibilityKernel.radius(mesh.points(), mesh.topology().outwardFacets(cell), frame) / local;
                case EDGE -> least(mesh.cellEdges().list(cell), edge -> lengths[edge]) / diameter;
                case FACE -> least(facets, face -> faces[face].diameter()) / diameter;
                case FACE_STAR -> least(facets, face -> faces[face].star());
                case FACE_EDGE -> least(facets, face -> faces[face].edge());
            };
        }
    }

    private static double least(int[] items, IntToDoubleFunction value) {
        return IntStream.of(items).mapToDouble(value).min().orElseThrow();
    }

    /** The ratios that a mesh of this dimension has. */
    public List<Ratio> ratios() {
        return mesh.dimension() == 2 ? List.of(Ratio.STAR, Ratio.EDGE) : List.of(Ratio.values());
    }

    /** The least value of one of the {@link #ratios} over all cells. */
    public double least(Ratio ratio) {
        return Arrays.stream(values[ratio.ordinal()]).min().orElseThrow();
    }

    /** At most so many cells with the lowest values of a ratio, the worst first. */
    public List<Integer> worstCells(Ratio ratio, int count) {
        Comparator<Integer> byValue = Comparator.comparingDouble(cell -> values[ratio.ordinal()][cell]);
        Stream<Integer> cells = IntStream.range(0, diameters.length).boxed();
        return cells.sorted(byValue).limit(count).toList();
    }

    /** The greatest γ with which the mesh meets the paper's assumptions. In 3D they bound edges by their faces. */
    public double gamma() {
        Stream<Ratio> assumed = ratios().stream().filter(ratio -> mesh.dimension() == 2 || ratio != Ratio.EDGE);
        return assumed.mapToDouble(this::least).min().orElseThrow();
    }

    /** The greatest diameter of a cell. */
    public double h() {
        int widest = IntStream.range(0, diameters.length).reduce(0, (a, b) -> diameters[b] > diameters[a] ? b : a);
        int[] vertices = mesh.cellVertices().list(widest);
        LocalFrame frame = LocalFrame.precise(mesh.points(), vertices);
        return Vector3.diameter(frame.at(vertices)) * frame.unit();
    }

    /** The area or volume to 60 digits, as (1/d) ∫ x·n over the boundary. */
    public BigDecimal measure() {
        Points points = mesh.points();
        BigDecimal sum = BigDecimal.ZERO;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int i = 0; i < mesh.cellFacets().length(cell); i++) {
                if (mesh.isBoundary(mesh.cellFacets().get(cell, i))) {
                    ExactVector[] corners = points.vectors(mesh.topology().outwardFacet(cell, i));
                    ExactVector centre = ExactVector.mean(corners).minus(points.vector(0));
                    sum = sum.add(decimal(ExactVector.normal(corners).dot(centre)));
                }
            }
        }
        BigDecimal measure =
                sum.divide(BigDecimal.valueOf(mesh.dimension()), MEASURE_DIGITS).stripTrailingZeros();
        return measure.scale() < 0 ? measure.setScale(0) : measure;
    }

    /** An exact sum of terms with unrelated denominators would grow without bound. */
    private static BigDecimal decimal(Rational term) {
        return new BigDecimal(term.numerator())
                .divide(new BigDecimal(term.denominator()), TERM_PLACES, RoundingMode.HALF_EVEN);
    }
}
