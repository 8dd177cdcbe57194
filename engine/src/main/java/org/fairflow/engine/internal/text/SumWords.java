package org.fairflow.engine.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The words with which people, and spreadsheets in many languages, label a row of sums. */
public final class SumWords {
    private static final Set<String> WORDS = Set.of("""
            total totals subtotal subtotals sum sums overall totale totali totaux totaal subtotaal totalt totales
            subtotale somme somma suma soma som summe summa summen gesamt gesamtsumme gesamtergebnis insgesamt ergebnis
            zwischensumme teilergebnis eindtotaal ialt sammanlagt yhteensä kokku kopā viso razem ogółem łącznie celkem
            součet spolu összesen összeg ukupno skupaj toplam jumlah tổng σύνολο итого итог всего сумма разом усього
            всього общо المجموع الإجمالي مجموع סהכ कुल รวม 合计 总计 小计 合計 總計 総計 小計 計 합계 총계 소계 σ ∑""".split("\\s+"));

    /** Words that may stand beside one of those, as in "Grand total". */
    private static final Set<String> BESIDE = Set.of(
            "grand",
            "sub",
            "sous",
            "general",
            "général",
            "geral",
            "generale",
            "genel",
            "общий",
            "iš",
            "cộng",
            "all",
            "of");

    private SumWords() {}

    /** Returns whether a cell is such a label and nothing more. */
    public static boolean isSum(String cell) {
        return mentionsSum(cell)
                && words(cell).stream().allMatch(word -> WORDS.contains(word) || BESIDE.contains(word));
    }

    /** Returns whether a cell holds such a word, as "Total north" does. */
    public static boolean mentionsSum(String cell) {
        return words(cell).stream().anyMatch(WORDS::contains);
    }

    private static List<String> words(String cell) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        for (char c : (Texts.plain(cell).toLowerCase(Locale.ROOT).replace("\"", "") + " ").toCharArray()) {
            if (" -_:.,()*=".indexOf(c) < 0) {
                word.append(c);
            } else if (!word.isEmpty()) {
                words.add(word.toString());
                word.setLength(0);
            }
        }
        return words;
    }
}
