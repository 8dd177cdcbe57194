"""Checks that both ways into Fairflow give the same, right numbers. FAIRFLOW_JAR is the path of fairflow.jar."""
import os
import unittest

import jpype
import numpy as np

from evaluate_in_process import SCENARIO, Evaluator, start
from sweep_to_pandas import sweep


class ExamplesTest(unittest.TestCase):
    def test_the_sweep_and_the_evaluator_agree(self) -> None:
        jar = os.environ["FAIRFLOW_JAR"]
        points = sweep(["java", "-jar", jar], SCENARIO, "scale=0.5,1,2")
        self.assertEqual(list(points["status"]), ["ok", "ok", "unstable"])

        start(jar)
        evaluator = Evaluator(SCENARIO)
        loads = np.array([0.5 * evaluator.loads, evaluator.loads])
        throughputs = evaluator.throughputs(np.asfortranarray(loads))
        np.testing.assert_allclose(throughputs, points[[f"throughput.{name}" for name in evaluator.classes]][:2], 1e-12)
        # A class with no rate limit gets what the loads leave of the link.
        np.testing.assert_allclose(throughputs[:, -1], 10_000 - loads.sum(axis=1), 1e-12)
        with self.assertRaises(jpype.JClass("org.fairflow.core.UnstableException")):
            evaluator.throughputs(loads + loads)
