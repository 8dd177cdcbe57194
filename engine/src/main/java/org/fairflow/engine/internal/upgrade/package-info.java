/**
 * What to buy, and when, as traffic grows. Start at {@link UpgradePlanner}. It solves the years of a schedule, has {@link
 * Remedies} turn each missed target into a {@link Requirement}, and asks {@link ScheduleSearch} for the cheapest schedule
 * that meets all the requirements so far.
 */
@NullMarked
package org.fairflow.engine.internal.upgrade;

import org.jspecify.annotations.NullMarked;
