package vemref.option;

/** The centre of the scaled monomials. */
public enum Centre {
    CENTROID,
    VERTICES
}
