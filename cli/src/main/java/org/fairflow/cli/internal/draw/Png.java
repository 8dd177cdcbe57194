package org.fairflow.cli.internal.draw;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.fairflow.cli.internal.display.Display;

/** A canvas that Java2D paints without a screen, at two dots to the pixel. */
public final class Png implements Canvas {
    private static final int DENSITY = 2;

    private final BufferedImage image;
    private final Graphics2D graphics;

    public Png(int width, int height) {
        System.setProperty("java.awt.headless", "true");
        image = new BufferedImage(width * DENSITY, height * DENSITY, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.scale(DENSITY, DENSITY);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        rectangle(new Box(0, 0, width, height), Colours.PAPER);
    }

    /** Returns whether this machine has the font and the native libraries that text takes. */
    public static boolean isAvailable() {
        try {
            new Png(1, 1).text(0, 0, "0", 1, Anchor.START, Colours.INK);
            return true;
        } catch (RuntimeException | LinkageError | InternalError | AWTError e) {
            return false;
        }
    }

    @Override
    public void line(double[] x, double[] y, int colour, double width, float... dashes) {
        float[] pattern = dashes.length == 0 ? null : dashes;
        graphics.setStroke(new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0));
        in(colour).draw(path(x, y));
    }

    @Override
    public void polygon(double[] x, double[] y, int colour) {
        in(colour).fill(path(x, y));
    }

    @Override
    public void rectangle(Box box, int colour) {
        int left = (int) Math.round(box.left());
        int top = (int) Math.round(box.top());
        in(colour).fillRect(left, top, (int) Math.round(box.right()) - left, (int) Math.round(box.bottom()) - top);
    }

    @Override
    public void dot(double x, double y, double radius, int colour) {
        in(colour).fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
    }

    @Override
    public void text(double x, double y, String text, int size, Anchor anchor, int colour) {
        String shown = Display.name(text);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, size));
        double width =
                graphics.getFontMetrics().getStringBounds(shown, graphics).getWidth();
        AffineTransform level = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(anchor == Anchor.UPRIGHT ? -Math.PI / 2 : 0);
        in(colour)
                .drawString(
                        shown, (float) (anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2), 0);
        graphics.setTransform(level);
    }

    public void writeTo(OutputStream out) throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private Graphics2D in(int colour) {
        graphics.setColor(new Color(colour, true));
        return graphics;
    }

    private static Path2D path(double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        path.moveTo(x[0], y[0]);
        for (int k = 1; k < x.length; k++) {
            path.lineTo(x[k], y[k]);
        }
        return path;
    }
}
