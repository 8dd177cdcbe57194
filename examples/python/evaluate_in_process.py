"""Calls Fairflow's Evaluator on NumPy arrays through JPype. The argument is the path of fairflow.jar."""
import sys
from pathlib import Path

import jpype
import numpy as np
from numpy.typing import NDArray

SCENARIO = Path(__file__).resolve().parent.parent / "link.yaml"

# Debian's JPype does not find its own jar. Elsewhere the path is absent, and Java ignores it.
DEBIAN_JPYPE = "/usr/share/java/org.jpype.jar"


def start(jar: str) -> None:
    """Starts Java, which a process can do only once."""
    jpype.startJVM("--add-modules=jdk.incubator.vector", classpath=[jar, DEBIAN_JPYPE])


class Evaluator:
    """Solves one scenario under many loads. Make one for each thread."""

    def __init__(self, scenario: Path) -> None:
        engine = jpype.JPackage("org").fairflow.engine
        network = engine.Scenario.read(jpype.JClass("java.nio.file.Paths").get(str(scenario))).network()
        self.classes = [str(each.name()) for each in network.classes()]
        self.loads = np.array([each.load() for each in network.classes()])
        self._java = engine.Fairflow.prepare(network)
        self._doubles = jpype.JArray(jpype.JDouble)

    def throughputs(self, loads: NDArray[np.float64]) -> NDArray[np.float64]:
        """Takes and returns a row for each point and a column for each class. An overloaded point raises."""
        results = self._doubles(loads.size)
        self._java.evaluate(self._doubles(loads.ravel()), results)
        return np.array(results).reshape(loads.shape)


if __name__ == "__main__":
    start(sys.argv[1])
    evaluator = Evaluator(SCENARIO)
    forecasts = evaluator.loads * np.random.default_rng(1).uniform(0.8, 1.2, (10_000, len(evaluator.classes)))
    for name, rate in zip(evaluator.classes, np.percentile(evaluator.throughputs(forecasts), 5, axis=0)):
        print(f"{name}: at least {rate:.0f} Mbit/s in 95% of the forecasts")
