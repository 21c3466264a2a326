package vemref.option;

/** The centre of the scaled monomials. */
public enum Centre {
    /** The centre of mass. */
    CENTROID,
    /** The average of the vertices. */
    VERTICES
}
