package vemref.option;

/** What fixes the constant of Π∇: for k = 1, or at every k. */
public enum Mean {
    BOUNDARY,
    VERTICES,
    BOUNDARY_ALWAYS,
    VERTICES_ALWAYS
}
