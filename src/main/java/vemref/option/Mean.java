package vemref.option;

/** What fixes the constant of Π∇ for k = 1. */
public enum Mean {
    BOUNDARY,
    VERTICES
}
