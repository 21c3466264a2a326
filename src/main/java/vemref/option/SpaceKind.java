package vemref.option;

/** The discrete space. */
public enum SpaceKind {
    CONFORMING,
    NONCONFORMING,
    MIXED
}
