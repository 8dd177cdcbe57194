package org.fairflow.cli.internal.plot;

import java.io.IOException;
import java.nio.file.Path;
import org.fairflow.engine.internal.compare.Case;
import org.fairflow.engine.internal.compare.Contest;
import org.jspecify.annotations.Nullable;

/** The picture of a comparison, which sees each case in turn. */
public interface ComparisonPlot {
    /** Takes a case with its contest, or with null if it was left out. */
    void accept(Case each, @Nullable Contest contest);

    /** Writes the picture to a draft of its file. */
    void writeTo(Path draft) throws IOException;
}
