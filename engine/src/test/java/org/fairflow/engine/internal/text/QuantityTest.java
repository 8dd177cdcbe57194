package org.fairflow.engine.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Optional;
import org.fairflow.core.InvalidInputException;
import org.fairflow.engine.internal.scenario.Measure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
    private static BigDecimal megabits(String text) {
        return Measure.RATE
                .inBaseUnit(Quantity.parse(text, DecimalMark.LIKELY_POINT))
                .movePointLeft(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            10GbE | 10000
            2.5 GbE | 2500
            100GE | 100000
            1GigE | 1000
            10 gig | 10000
            GigE | 1000
            Fast Ethernet | 100
            100GBASE-LR4 | 100000
            10GBASE-LX4 | 10000
            100BASE-TX | 100
            1000BASE-T | 1000
            2x10G | 20000
            4 × 100GbE | 400000
            2*2.5 Gbit/s | 5000
            10G x 3 | 30000
            OC-192 | 9953.28
            oc48c | 2488.32
            STM-1 | 155.52
            STM-64 | 9953.28
            2xSTM-16 | 4976.64
            4xE1 | 8.192
            DS-3 | 44.736
            1e3 Mbps | 1000
            5 Mbyte/s | 40
            """)
    void theNameOfARateIsThatRate(String text, BigDecimal expected) {
        assertThat(megabits(text)).isEqualByComparingTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0x10", "2x", "x2", "2x2x10G", "2x-1G", "1.5x10G", "OC-0", "OC", "1-10GbE", "2x10^9", "E9"})
    void aDoubtfulNameIsRefused(String text) {
        assertThatThrownBy(() -> megabits(text)).isInstanceOf(InvalidInputException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            OC-192 (Future) | OC-192
            2.5 Gbps DWDM | 2.5 Gbps
            STM-16 POS | STM-16
            Trunk 2x10GE | 2x10GE
            Lit Fibre |
            < 10 Gbps |
            34-45 Mbps |
            1 or 10 Gbps |
            up to 1G |
            Nx10G |
            OC-3/OC-12 |
            100 m |
            """)
    void aLabelGivesARateOnlyIfItStatesOne(String label, String expected) {
        assertThat(LineRates.inLabel(label)).isEqualTo(Optional.ofNullable(expected));
    }
}
