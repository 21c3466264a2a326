package vemref.task.picture;

import java.util.HexFormat;

/** An opaque colour as 0xRRGGBB. */
record Colour(int rgb) {
    /** The colour that lies this share of the way to the other. */
    Colour towards(Colour other, double share) {
        int mixed = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            double channel = (1 - share) * ((rgb >> shift) & 0xff) + share * ((other.rgb >> shift) & 0xff);
            mixed |= (int) Math.round(channel) << shift;
        }
        return new Colour(mixed);
    }

    @Override
    public String toString() {
        return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
    }
}
