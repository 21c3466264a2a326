package vemref.output.svg;

/**
 * A finished drawing and what it shows.
 *
 * @param svg the markup, which is also a valid file
 * @param caption plain text; may be empty
 */
public record Figure(String svg, String caption) {}
