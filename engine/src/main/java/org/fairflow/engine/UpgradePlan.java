package org.fairflow.engine;

import java.util.List;
import java.util.Optional;
import org.fairflow.core.Figures;
import org.fairflow.core.Network;
import org.fairflow.core.Result;

/** What to buy and when: the answer to {@link Sizing#plan}. It is immutable, and only Fairflow implements it. */
public interface UpgradePlan {
    /** The replacement of one link by equipment of its type. A pair of directions is one purchase. */
    interface Purchase {
        /** Returns the first year that has the new link. */
        int year();

        /** Returns the name of the link, or of the first direction of a pair. */
        String link();

        /** Returns the capacity that is replaced. */
        double from();

        /** Returns the capacity that is bought. */
        double to();

        /** Returns the price of the equipment, with no discount. */
        double price();
    }

    /** The network in one year, after that year's purchases. */
    interface Year {
        /** Returns the number of the year. Year 0 has the loads that were given. */
        int year();

        /** Returns the factor on every load. */
        double scale();

        /** Returns the network with the year's loads and capacities. */
        Network network();

        /** Returns the result of solving that network. */
        Result result();

        /**
         * Returns the name and figures of the class that is nearest to missing a target, under the {@link #worstFailure()} if
         * there is one. It returns nothing if the congestion is nearer still.
         */
        Optional<Figures> worstClass();

        /** Returns the failure under which a target is nearest to being missed, if there is one. */
        Optional<String> worstFailure();
    }

    /** Returns the purchases, by year and then in the order of the links. */
    List<Purchase> purchases();

    /** Returns the sum of the prices. */
    double totalPrice();

    /** Returns what the prices are worth in year 0, which is what the plan makes as low as it can. */
    double discountedPrice();

    /** Returns every year, from year 0. */
    List<Year> years();

    /** Returns what a reader should know about the search. */
    List<String> notes();
}
