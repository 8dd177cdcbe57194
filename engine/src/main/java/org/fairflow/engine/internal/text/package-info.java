/**
 * Text, numbers and tables as people save them, and as Fairflow writes them. Not for users.
 *
 * <p>Reading starts at {@link org.fairflow.engine.internal.text.InputFile}, which is a {@code TextFile} or a {@code
 * Workbook}. Either gives {@code Sheet}s, in which {@link org.fairflow.engine.internal.text.Table} finds a header.
 * {@link org.fairflow.engine.internal.text.Quantity} reads every number.
 */
@NullMarked
package org.fairflow.engine.internal.text;

import org.jspecify.annotations.NullMarked;
