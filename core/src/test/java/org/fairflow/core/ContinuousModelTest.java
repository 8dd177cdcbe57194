package org.fairflow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ContinuousModelTest {
    private final ContinuousModel model = ContinuousModel.twoCell(3, 1, 2, 0.1, 0.5);

    @Test
    void namesItsPositionsAndKeepsThemToItself() {
        double[] position = {0.25};
        ContinuousModel other = ContinuousModel.of(model.system(), 1, List.of(position));
        position[0] = 0.5;
        other.positions().get(0)[0] = 0.75;
        assertThat(other.names()).containsExactly("0.25");
        assertThat(model.names()).containsExactly("0.1", "0.5");
    }

    @Test
    void scalesItsLoad() {
        assertThat(model.scaled(1.5).load()).isEqualTo(3);
    }

    @Test
    void saysWhichValueIsWrong() {
        assertThatThrownBy(() -> ContinuousModel.twoCell(0, 1, 1, 0.5)).hasMessageStartingWith("attenuation:");
        assertThatThrownBy(() -> ContinuousModel.twoCell(3, 0, 1, 0.5)).hasMessageStartingWith("noise:");
        assertThatThrownBy(() -> ContinuousModel.twoCell(3, 1, -1, 0.5)).hasMessageStartingWith("load:");
        assertThatThrownBy(() -> ContinuousModel.twoCell(3, 1, 1, 0)).hasMessageStartingWith("positions:");
        assertThatThrownBy(() -> ContinuousModel.twoCell(3, 1, 1)).hasMessageContaining("at least one position");
        assertThatThrownBy(() -> ContinuousModel.twoCell(3, 1, 1, 0.2, 0.2)).hasMessageContaining("twice");
        assertThatThrownBy(() -> ContinuousModel.of(model.system(), 1, List.of(new double[2])))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("needs 1 finite");
    }
}
