package vemref.mesh.generate;

import java.util.Arrays;
import java.util.Locale;
import vemref.base.InputException;
import vemref.mesh.generate.unstructured.Delaunay;

/** A kind of cell. {@link Domain#families()} says which kinds fit a domain. */
public enum Family {
    /** Squares. */
    QUAD(1, 250),
    /** Squares cut from lower left to upper right. */
    TRI(2, 250),
    /** Squares cut by both diagonals. */
    CRISSCROSS(4, 250),
    /** Unstructured triangles with bounded angles. */
    DELAUNAY(Delaunay.TRIANGLES_PER_SQUARE, 500),
    /** Lloyd-relaxed Voronoi polygons or polyhedra. */
    VORONOI(1, 1500),
    /** Hexagons, most of them not convex: triangles whose edges are bent at random. */
    WEB(2, 1000),
    /** Cells that halve towards the singular points; N counts the layers. */
    GRADED(3, 250),
    /** Cubes. */
    HEX(1, 1000),
    /** Cubes cut into six tetrahedra. */
    TET(6, 500),
    /** Extruded Voronoi polygons. */
    PRISM(1, 1500);

    /** The cells for each square or cube of side 1/N; in a graded mesh, for each layer and coarse triangle. */
    final double cellsPerBox;
    /** The heap that generating takes at its peak. Voronoi polyhedra take four times as much. */
    final double bytesPerCell;

    Family(double cellsPerBox, double bytesPerCell) {
        this.cellsPerBox = cellsPerBox;
        this.bytesPerCell = bytesPerCell;
    }

    /** Whether the cells are the rectangles of a grid, whole or cut. */
    public boolean isPlaneGrid() {
        return this == QUAD || this == TRI || this == CRISSCROSS;
    }

    /** The family with this name, as in {@code square:tri:8}. */
    public static Family named(String name) {
        for (Family family : values()) {
            if (family.toString().equalsIgnoreCase(name)) {
                return family;
            }
        }
        throw new InputException("There is no mesh family '" + name + "'. The families are "
                + Domain.listed(Arrays.asList(values())) + ".");
    }

    /** The name, as in {@code square:tri:8}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
