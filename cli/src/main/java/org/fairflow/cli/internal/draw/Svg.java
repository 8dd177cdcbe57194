package org.fairflow.cli.internal.draw;

/** A canvas that becomes an SVG element, fit for a file of its own or for a page. */
public final class Svg implements Canvas {
    private final StringBuilder out = new StringBuilder();

    /** Starts a white picture, with a description for those who cannot see it. */
    public Svg(int width, int height, String description) {
        out.append("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"");
        attribute("aria-label", Text.escaped(description));
        attribute("width", width).attribute("height", height).attribute("viewBox", "0 0 " + width + " " + height);
        out.append(" font-family=\"Helvetica,Arial,sans-serif\" stroke-linejoin=\"round\">\n");
        rectangle(new Box(0, 0, width, height), Colours.PAPER);
    }

    /** Gives what {@code shapes} draws a text that shows under the pointer. */
    public void explained(String tip, Runnable shapes) {
        out.append("<g><title>").append(Text.escaped(tip)).append("</title>");
        shapes.run();
        out.append("</g>");
    }

    @Override
    public void line(double[] x, double[] y, int colour, double width, float... dashes) {
        out.append("<polyline fill=\"none\"");
        points(x, y).attribute("stroke-width", width);
        if (dashes.length > 0) {
            StringBuilder pattern = new StringBuilder();
            for (float length : dashes) {
                pattern.append(number(length)).append(' ');
            }
            attribute("stroke-dasharray", pattern.toString().strip());
        }
        paint("stroke", colour);
    }

    @Override
    public void polygon(double[] x, double[] y, int colour) {
        out.append("<polygon");
        points(x, y).paint("fill", colour);
    }

    @Override
    public void rectangle(Box box, int colour) {
        long left = Math.round(box.left());
        long top = Math.round(box.top());
        out.append("<rect shape-rendering=\"crispEdges\"");
        attribute("x", "" + left).attribute("y", "" + top);
        attribute("width", "" + (Math.round(box.right()) - left));
        attribute("height", "" + (Math.round(box.bottom()) - top)).paint("fill", colour);
    }

    @Override
    public void dot(double x, double y, double radius, int colour) {
        out.append("<circle");
        attribute("cx", x).attribute("cy", y).attribute("r", radius).paint("fill", colour);
    }

    @Override
    public void text(double x, double y, String text, int size, Anchor anchor, int colour) {
        out.append("<text");
        attribute("x", x).attribute("y", y).attribute("font-size", size).attribute("fill", Colours.css(colour));
        if (anchor != Anchor.START) {
            attribute("text-anchor", anchor == Anchor.END ? "end" : "middle");
        }
        if (anchor == Anchor.UPRIGHT) {
            attribute("transform", "rotate(-90 " + number(x) + " " + number(y) + ")");
        }
        out.append('>').append(Text.escaped(text)).append("</text>\n");
    }

    /** Writes a centred text with a white rim, so that it can be read over lines. */
    public void outlinedText(double x, double y, String text, int size) {
        out.append("<g stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\">");
        text(x, y, text, size, Anchor.MIDDLE, Colours.INK);
        out.append("</g>");
    }

    /** Returns the whole element. */
    public String markup() {
        return out + "</svg>\n";
    }

    private Svg points(double[] x, double[] y) {
        out.append(" points=\"");
        for (int k = 0; k < x.length; k++) {
            out.append(k == 0 ? "" : " ").append(number(x[k])).append(',').append(number(y[k]));
        }
        out.append('"');
        return this;
    }

    private void paint(String part, int colour) {
        attribute(part, Colours.css(colour));
        if (colour >>> 24 < 0xFF) {
            attribute("opacity", Math.round((colour >>> 24) / 2.55) + "%");
        }
        out.append("/>\n");
    }

    private Svg attribute(String name, double value) {
        return attribute(name, number(value));
    }

    private Svg attribute(String name, String value) {
        out.append(' ').append(name).append("=\"").append(value).append('"');
        return this;
    }

    private static String number(double value) {
        long tenths = Math.round(value * 10);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }
}
