package vemref.mesh.generate;

import java.util.Arrays;
import java.util.Locale;
import vemref.base.InputException;

/** A kind of cell. {@link Domain#families()} says which kinds fit a domain. */
public enum Family {
    /** Squares. */
    QUAD,
    /** Squares cut from lower left to upper right. */
    TRI,
    /** Squares cut by both diagonals. */
    CRISSCROSS,
    /** Unstructured triangles with bounded angles. */
    DELAUNAY,
    /** Lloyd-relaxed Voronoi polygons or polyhedra. */
    VORONOI,
    /** Hexagons, most of them not convex: triangles whose edges are bent at random. */
    WEB,
    /** Cells that halve towards the singular points; N counts the layers. */
    GRADED,
    /** Cubes. */
    HEX,
    /** Cubes cut into six tetrahedra. */
    TET,
    /** Extruded Voronoi polygons. */
    PRISM;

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
