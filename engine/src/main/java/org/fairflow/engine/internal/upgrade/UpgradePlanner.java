package org.fairflow.engine.internal.upgrade;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fairflow.core.Equipment;
import org.fairflow.core.LimitException;
import org.fairflow.core.Network;
import org.fairflow.core.internal.Decimals;
import org.fairflow.engine.internal.sizing.Finding;
import org.fairflow.engine.internal.sizing.Links;
import org.fairflow.engine.internal.sizing.Trials;
import org.fairflow.engine.internal.solve.NetworkTask;
import org.fairflow.engine.internal.upgrade.Remedies.Remedy;
import org.fairflow.engine.internal.upgrade.Requirement.Condition;

/**
 * Finds cheap purchases that meet the targets in every year, by generating constraints (Hooker's logic-based Benders
 * decomposition). It takes the cheapest schedule that meets the requirements known so far, and solves its years. Each
 * missed target adds the requirement that some link on the class's route be larger in that year. When none is missed,
 * the schedule is the answer.
 *
 * <p>That takes few solves, but overlooks what links do to classes that do not cross them, and that an upgrade can hurt. So
 * where the stages are few enough, an {@link ExhaustiveSearch} has the last word. Otherwise, if there are few links to
 * choose among or nothing was found, a second and careful search also lets a smaller link mend a miss.
 */
public final class UpgradePlanner {
    private static final int FEW_LINKS = 12;

    /** The counted time that each of the two further searches may take, and the check that no purchase can wait. */
    private static final double EXHAUSTIVE_SECONDS = 8;

    private static final double CAREFUL_SECONDS = 1;

    private static final double CHECKING_SECONDS = 30;

    /** Of two schedules at one price, the one that buys fewer things and later costs this part of a price less. */
    private static final double PREFERENCE = 1e-9;

    private final Trials trials;
    private final Links links;
    private final LinkLevels levels;
    private final double[] scales;
    private final double[] worth;
    /** The cost of reaching each level, by link, year and level. */
    private final List<double[][]> costs = new ArrayList<>();

    /** The least level of each link, by year and then link. */
    private final int[][] floors;

    /** The remedies for what each stage that was solved misses: none if it meets the targets. */
    private final Map<Stage, Set<Remedy>> solved = new LinkedHashMap<>();

    private final List<String> notes = new ArrayList<>();

    private UpgradePlanner(Trials trials, Network network, double growth, int years, double discount) {
        this.trials = trials;
        links = new Links(trials);
        levels = new LinkLevels(network, links);
        BigDecimal factor = BigDecimal.ONE.add(Decimals.of(growth));
        scales = IntStream.rangeClosed(0, years)
                .mapToDouble(year -> factor.pow(year).doubleValue())
                .toArray();
        worth = IntStream.rangeClosed(0, years)
                .mapToDouble(year -> StrictMath.pow(1 + discount, -year))
                .toArray();
        double tip = PREFERENCE
                * network.equipment().stream()
                        .mapToDouble(Equipment::price)
                        .filter(price -> price > 0)
                        .min()
                        .orElse(1);
        for (int link = 0; link < links.count(); link++) {
            double[][] its = new double[scales.length][levels.top(link) + 1];
            for (int year = 0; year <= years; year++) {
                for (int level = 1; level <= levels.top(link); level++) {
                    its[year][level] =
                            levels.price(link, level) * worth[year] + tip * (scales.length - year + 0.01 * level);
                }
            }
            costs.add(its);
        }
        floors = levels.floors(trials, scales);
    }

    /** Plans for years 0 to {@code years}, in each of which every load is {@code 1 + growth} times that of the last. */
    public static Upgrades plan(Trials trials, double growth, int years, double discount) {
        if (!(trials.task().model() instanceof Network network)
                || network.links().isEmpty()) {
            throw new LimitException("only a network of links has equipment to buy; ask this model for its headroom");
        }
        return new UpgradePlanner(trials, network, growth, years, discount).plan();
    }

    private Upgrades plan() {
        int[][] schedule = schedule(scales.length).orElseGet(() -> {
            if (yearsMetByLargest() < scales.length) {
                throw obstacle();
            }
            return Stream.generate(this::largest).limit(scales.length).toArray(int[][]::new);
        });
        defer(schedule);
        List<Upgrades.Bought> purchases = new ArrayList<>();
        List<Finding> years = new ArrayList<>();
        for (int year = 0; year < scales.length; year++) {
            for (int link = 0; link < links.count(); link++) {
                int level = schedule[year][link];
                int before = year == 0 ? 0 : schedule[year - 1][link];
                if (level > before) {
                    double price = levels.price(link, level);
                    purchases.add(new Upgrades.Bought(
                            year,
                            links.name(link),
                            levels.capacity(link, before),
                            levels.capacity(link, level),
                            price,
                            price * worth[year]));
                }
            }
            years.add(trials.verified(network(year, schedule[year]), List.of()));
        }
        return new Upgrades(
                List.copyOf(purchases), Arrays.stream(scales).boxed().toList(), List.copyOf(years), List.copyOf(notes));
    }

    /** Returns the level of each link in each of the first years, by year and then link. */
    private Optional<int[][]> schedule(int years) {
        Optional<int[][]> quick = search(years, false, Long.MAX_VALUE);
        ExhaustiveSearch all = new ExhaustiveSearch(costs, Arrays.copyOf(floors, years));
        if (all.stages() <= (double) trials.affordable(EXHAUSTIVE_SECONDS)) {
            return all.cheapest(stage -> remedies(stage).isEmpty());
        }
        boolean few = IntStream.range(0, links.count())
                        .filter(link -> levels.top(link) > 0)
                        .count()
                <= FEW_LINKS;
        if (quick.isPresent() && !few) {
            return quick;
        }
        Optional<int[][]> careful = search(years, true, solved.size() + trials.affordable(CAREFUL_SECONDS));
        return Stream.concat(quick.stream(), careful.stream()).min(Comparator.comparingDouble(this::price));
    }

    private double price(int[][] schedule) {
        double total = 0;
        for (int year = 0; year < schedule.length; year++) {
            for (int link = 0; link < links.count(); link++) {
                boolean bought = schedule[year][link] > (year == 0 ? 0 : schedule[year - 1][link]);
                total += bought ? levels.price(link, schedule[year][link]) * worth[year] : 0;
            }
        }
        return total;
    }

    private Optional<int[][]> search(int years, boolean careful, long mostStages) {
        List<LinkSchedule> free = costs.stream().map(LinkSchedule::free).toList();
        Set<Requirement> requirements = new LinkedHashSet<>();
        for (int year = 0; year < years; year++) {
            for (int link = 0; link < links.count(); link++) {
                int floor = floors[year][link];
                if (floor > (year == 0 ? 0 : floors[year - 1][link])) {
                    requirements.add(new Requirement(
                            year, floor > levels.top(link) ? List.of() : List.of(new Condition(link, floor, true))));
                }
            }
        }
        solved.keySet().stream()
                .filter(stage -> stage.year() < years)
                .forEach(stage -> requirements.addAll(requirements(stage, careful)));
        for (long work = 0;
                solved.size() <= mostStages && (!careful || work < ScheduleSearch.MOST_WORK);
                work += 30L * requirements.size()) {
            List<LinkSchedule> cheapest =
                    ScheduleSearch.cheapest(free, List.copyOf(requirements)).orElse(null);
            if (cheapest == null) {
                break;
            }
            int[][] schedule = new int[years][];
            Arrays.setAll(
                    schedule,
                    year -> cheapest.stream().mapToInt(link -> link.level(year)).toArray());
            boolean missed = false;
            for (int year = 0; year < years; year++) {
                missed |= requirements.addAll(requirements(Stage.of(year, schedule[year]), careful));
            }
            if (!missed) {
                return Optional.of(schedule);
            }
        }
        return Optional.empty();
    }

    /** Returns what any schedule must do so as not to miss what a stage misses. The stage itself does none of it. */
    private List<Requirement> requirements(Stage stage, boolean careful) {
        List<Requirement> requirements = new ArrayList<>();
        for (Remedy remedy : remedies(stage)) {
            List<Condition> conditions = new ArrayList<>(larger(stage, careful ? remedy.route() : remedy.busy()));
            if (conditions.isEmpty()) {
                conditions.addAll(larger(stage, remedy.route()));
            }
            for (int link : careful && !remedy.route().isEmpty()
                    ? IntStream.range(0, links.count()).boxed().toList()
                    : remedy.raising()) {
                if (stage.levels().get(link) > 0) {
                    conditions.add(new Condition(link, stage.levels().get(link), false));
                }
            }
            requirements.add(new Requirement(stage.year(), conditions));
        }
        return requirements;
    }

    private List<Condition> larger(Stage stage, List<Integer> among) {
        return among.stream()
                .filter(link -> stage.levels().get(link) < levels.top(link))
                .map(link -> new Condition(link, stage.levels().get(link) + 1, true))
                .toList();
    }

    private Set<Remedy> remedies(Stage stage) {
        return solved.computeIfAbsent(
                stage,
                unused -> new LinkedHashSet<>(trials.misses(
                        network(stage.year(), stage.array()),
                        tried -> new Remedies((NetworkTask) tried.task(), links)::of)));
    }

    /** Puts off each purchase for as long as the targets hold without it, the last year's for good. */
    private void defer(int[][] schedule) {
        long left = trials.affordable(CHECKING_SECONDS);
        for (int year = 0; year < schedule.length; year++) {
            int[] now = schedule[year];
            for (boolean moved = true; moved; ) {
                moved = false;
                for (int link = 0; link < now.length; link++) {
                    int level = now[link];
                    int before = year == 0 ? 0 : schedule[year - 1][link];
                    if (level == before || before < floors[year][link]) {
                        continue;
                    }
                    if (left-- <= 0) {
                        notes.add("From year " + year
                                + " on, the purchases were too many to try putting off each one alone.");
                        return;
                    }
                    now[link] = before;
                    Set<Remedy> known = solved.get(Stage.of(year, now));
                    boolean waits = known == null ? trials.meets(network(year, now)) : known.isEmpty();
                    now[link] = waits ? before : level;
                    moved |= waits;
                }
            }
        }
    }

    /** Finds the first year that no schedule reaches, and says what stands in the way there. */
    private LimitException obstacle() {
        int[] largest = largest();
        int year = yearsMetByLargest();
        while (year < scales.length - 1 && schedule(year + 1).isPresent()) {
            year++;
        }
        int first = year;
        String fix = "give that link a type with larger equipment, "
                + (year > 0 ? "plan up to year " + (year - 1) + ", " : "") + "or loosen the target";
        if (!remedies(Stage.of(year, largest)).isEmpty()) {
            return trials.unmet(
                    "in year " + year + ", with the largest equipment everywhere", network(year, largest), fix);
        }
        Stage last = solved.keySet().stream()
                .filter(stage -> stage.year() <= first && !remedies(stage).isEmpty())
                .reduce((a, b) -> b.year() >= a.year() ? b : a)
                .orElseThrow();
        return trials.unmet(
                "no purchases were found that last until year " + year + "; at the last try for year " + last.year(),
                network(last.year(), last.array()),
                "add other equipment, or loosen the target");
    }

    private int[] largest() {
        return IntStream.range(0, links.count()).map(levels::top).toArray();
    }

    /** Returns for how many years the targets hold if the largest equipment is bought everywhere at once. */
    private int yearsMetByLargest() {
        return (int) IntStream.range(0, scales.length)
                .takeWhile(year -> remedies(Stage.of(year, largest())).isEmpty())
                .count();
    }

    private Network network(int year, int[] chosen) {
        return levels.network(chosen).scaled(scales[year]);
    }
}
