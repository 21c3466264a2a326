package vemref.output.svg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** One drawing on white paper, valid both inside HTML and as a file. It has no ids, so a page can hold many. */
public final class Svg {
    /** The colour of text and outlines. */
    public static final String INK = "#1f2933";
    /** The height of text. */
    public static final double FONT_SIZE = 13;

    private final StringBuilder body = new StringBuilder();

    /** Adds an empty element. The attributes alternate names and values; a value is a number or text. */
    public Svg add(String tag, Object... attributes) {
        start(tag, attributes).append("/>\n");
        return this;
    }

    /** Adds a group, whose attributes are inherited by what {@code content} adds. */
    public Svg group(Runnable content, Object... attributes) {
        start("g", attributes).append(">\n");
        content.run();
        body.append("</g>\n");
        return this;
    }

    /** Adds what {@code content} draws, with its origin moved to the given point. */
    public Svg shifted(double x, double y, Runnable content) {
        return group(content, "transform", "translate(" + number(x) + " " + number(y) + ")");
    }

    /** Adds text, whose "start", "middle" or "end" lies at x on the baseline y. */
    public Svg text(double x, double y, String anchor, String text) {
        start("text", "x", x, "y", y, "text-anchor", anchor).append('>');
        body.append(Markup.escape(text)).append("</text>\n");
        return this;
    }

    /** Adds 10 to a power, placed like {@link #text}. */
    public Svg powerOfTen(double x, double y, String anchor, int exponent) {
        start("text", "x", x, "y", y, "text-anchor", anchor).append(">10<tspan dy=\"-5\" font-size=\"10\">");
        body.append(Integer.toString(exponent).replace('-', '−')).append("</tspan></text>\n");
        return this;
    }

    /** The finished drawing, with a description for those who cannot see it. */
    public String finish(double width, double height, String description) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 " + number(width) + " " + number(height)
                + "\" width=\"" + number(width) + "\" height=\"" + number(height) + "\" role=\"img\" fill=\"" + INK
                + "\" font-family=\"Helvetica,Arial,sans-serif\" font-size=\"" + number(FONT_SIZE) + "\">\n<title>"
                + Markup.escape(description) + "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
                + body + "</svg>\n";
    }

    /** An estimate of a text's width that errs on the wide side, since the reader's font is not known. */
    public static double width(String text) {
        return FONT_SIZE * text.chars().mapToDouble(Svg::relativeWidth).sum();
    }

    /** The text, cut with an ellipsis if it is wider than the room. */
    public static String fit(String text, double room) {
        if (width(text) <= room) {
            return text;
        }
        int end = 0;
        while (width(text.substring(0, text.offsetByCodePoints(end, 1))) + FONT_SIZE < room) {
            end = text.offsetByCodePoints(end, 1);
        }
        return text.substring(0, end) + "…";
    }

    /** A number for a label: to at most so many digits, and with an exponent only if it is far from 1. */
    public static String label(double value, int digits) {
        BigDecimal shortest =
                new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = shortest.precision() - shortest.scale() - 1;
        String text = Math.abs(exponent) <= 4
                ? shortest.toPlainString()
                : shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        return text.replace('-', '−');
    }

    /** A length to a tenth of a unit. */
    static String number(double value) {
        return BigDecimal.valueOf(value)
                .setScale(1, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static double relativeWidth(int c) {
        if (" ,.:;'()|/ijltfr".indexOf(c) >= 0) {
            return 0.34;
        }
        return Character.isUpperCase(c) || "mw%".indexOf(c) >= 0 || c >= 0x2E80 ? 0.88 : 0.58;
    }

    private StringBuilder start(String tag, Object... attributes) {
        body.append('<').append(tag);
        for (int i = 0; i < attributes.length; i += 2) {
            Object value = attributes[i + 1];
            String text = value instanceof Double real ? number(real) : Markup.escape(value.toString());
            body.append(' ').append(attributes[i]).append("=\"").append(text).append('"');
        }
        return body;
    }
}
