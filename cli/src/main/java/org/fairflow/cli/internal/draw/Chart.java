package org.fairflow.cli.internal.draw;

import java.util.List;

/** One panel of a picture. */
public interface Chart {
    /** Returns the heading, which may be empty. */
    String title();

    /** Returns the sentences that explain the marks in use. */
    List<String> notes();

    void draw(Canvas canvas, Box box);
}
