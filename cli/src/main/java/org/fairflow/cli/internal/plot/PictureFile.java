package org.fairflow.cli.internal.plot;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.fairflow.cli.internal.draw.Picture;
import org.fairflow.cli.internal.draw.Png;
import org.fairflow.core.InvalidInputException;
import org.fairflow.core.LimitException;

/** Writes a picture in the format that the name of its file asks for. */
final class PictureFile {
    private final boolean png;

    /** Refuses a format that cannot be written. */
    PictureFile(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        png = name.endsWith(".png");
        if (!png && !name.endsWith(".svg")) {
            throw new InvalidInputException("--plot", "cannot tell the format of " + file + "; end it in .png or .svg");
        }
        if (png && !Png.isAvailable()) {
            throw new LimitException(
                    "--plot: this Java finds no font for a PNG; install fontconfig and a font such as DejaVu, or write an .svg");
        }
    }

    void write(Picture picture, Path draft) throws IOException {
        if (!png) {
            Files.writeString(draft, picture.svg());
            return;
        }
        Png canvas = new Png(picture.width(), picture.height());
        picture.draw(canvas);
        try (OutputStream out = Files.newOutputStream(draft)) {
            canvas.writeTo(out);
        }
    }
}
