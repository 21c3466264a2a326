package vemref.option;

/** What fixes the constant of Π∇. */
public enum Mean {
    /** The mean over the boundary for k = 1, and over the cell for higher k. */
    BOUNDARY,
    /** The mean over the vertices for k = 1, and over the cell for higher k. */
    VERTICES,
    /** The mean over the boundary for every k. */
    BOUNDARY_ALWAYS,
    /** The mean over the vertices for every k. */
    VERTICES_ALWAYS
}
