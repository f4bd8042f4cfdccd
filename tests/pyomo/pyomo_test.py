"""Nadir as a Pyomo user meets it. The program must be on the path."""

import itertools
import json
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import pyomo.environ as pyo
from pyomo.common.errors import ApplicationError
from pyomo.common.log import LoggingIntercept

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "benchmarks"))

from pyomo_twin import twin_of

Condition = pyo.TerminationCondition


def solve(model, **options):
    results = pyo.SolverFactory("nadir").solve(model, options=options, load_solutions=False)
    if results.solver.termination_condition in (Condition.optimal, Condition.maxIterations):
        with LoggingIntercept():
            model.solutions.load_from(results)
    return results.solver


def nadir(*arguments):
    return subprocess.run(["nadir", *arguments], check=True, capture_output=True, text=True).stdout


def rectangle():
    """The optimum is 24.5, at (3.5, 3)."""
    model = pyo.ConcreteModel()
    model.x = pyo.Var(bounds=(0, None))
    model.y = pyo.Var(bounds=(0, None))
    model.area = pyo.Objective(expr=model.x * (model.y + 4), sense=pyo.maximize)
    model.fence = pyo.Constraint(expr=2 * model.x + model.y <= 10)
    return model


class Pyomo(unittest.TestCase):
    def test_finds_the_program(self):
        solver = pyo.SolverFactory("nadir")
        self.assertTrue(solver.available())
        self.assertEqual(".".join(map(str, solver.version()[:3])), nadir("--version").split()[1])

    def test_optimal_with_options(self):
        model = rectangle()
        solver = solve(model, gap=1e-9, abs_gap=0, method="spatial-bb")
        self.assertEqual(solver.termination_condition, Condition.optimal)
        self.assertIn("method spatial-bb", solver.message)
        self.assertAlmostEqual(model.area(), 24.5, delta=1e-5)
        self.assertAlmostEqual(model.x.value, 3.5, delta=1e-3)
        self.assertAlmostEqual(model.y.value, 3, delta=1e-3)

    def test_duals_of_a_local_method(self):
        model = rectangle()
        model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        self.assertEqual(solve(model, method="sqp").id, 1)
        self.assertAlmostEqual(model.dual[model.fence], 3.5, delta=1e-4)  # The optimum is (fence + 4)^2 / 8.

    def test_infeasible(self):
        model = rectangle()
        model.wide = pyo.Constraint(expr=model.x + model.y >= 11)
        self.assertEqual(solve(model).termination_condition, Condition.infeasible)

    def test_unbounded(self):
        model = rectangle()
        model.fence.set_value(model.x - model.y <= 1)
        self.assertEqual(solve(model).termination_condition, Condition.unbounded)

    def test_time_limit_keeps_the_best_point(self):
        model = twin_of(json.loads(nadir("generate", "products-signed-20-10x60-1")))
        solver = solve(model, time_limit=2, gap=0, abs_gap=0)
        self.assertEqual(solver.termination_condition, Condition.maxIterations)
        self.assertEqual(solver.id, 402)
        self.assertIn("time limit, feasible solution", solver.message)
        self.assertAlmostEqual(model.objective(), float(re.search(r"objective (\S+);", solver.message)[1]), delta=1e-6)
        self.assertGreater(min(row.slack() for row in model.rows.values()), -1e-6)

    def test_integers_of_every_group(self):
        model = pyo.ConcreteModel()
        model.v = pyo.Var("abcde", bounds=(0, 3), within=pyo.Integers)
        model.v["e"].domain = pyo.Binary
        model.spare = pyo.Var(bounds=(0, 0.5))

        def profit(a, b, c, d, e):
            return a * (b + 0.3) + 1.1 * c + 0.7 * d + 0.4 * e

        def weights(a, b, c, d, e):
            return a**2 + c**2, 2 * a + 2 * b + c + 2 * d + e

        curved, straight = weights(*model.v.values())
        model.profit = pyo.Objective(expr=profit(*model.v.values()) + model.spare, sense=pyo.maximize)
        model.curved = pyo.Constraint(expr=curved <= 7)
        model.straight = pyo.Constraint(expr=straight <= 13.5)
        points = itertools.product(*[range(4)] * 4, range(2))
        best = max(profit(*p) for p in points if weights(*p)[0] <= 7 and weights(*p)[1] <= 13.5)

        self.assertEqual(solve(model).termination_condition, Condition.optimal)
        self.assertAlmostEqual(model.profit(), best + 0.5, delta=1e-3)
        for variable in model.v.values():
            self.assertAlmostEqual(variable.value, round(variable.value), delta=1e-6)

    def test_structure_and_names_survive(self):
        for name, named in itertools.product(["ratios-min-3-5x20-1", "products-min-2-5x20-1"], [False, True]):
            with self.subTest(name=name, named=named), tempfile.TemporaryDirectory() as folder:
                nadir("generate", name, "--output", f"{folder}/m.json")
                model = twin_of(json.loads(Path(folder, "m.json").read_text()), named)
                model.write(f"{folder}/m.nl", io_options={"symbolic_solver_labels": True})
                self.assertEqual(nadir("inspect", f"{folder}/m.nl"), nadir("inspect", f"{folder}/m.json"))

                ours, theirs = (json.loads(nadir("solve", f"{folder}/m.{kind}", "-o", "-")) for kind in ("nl", "json"))
                for label, value in ours["variables"].items():
                    model.find_component(label).value = value
                self.assertAlmostEqual(model.objective() / theirs["objective"], 1, delta=2e-4)

    def test_mistakes_reach_the_user(self):
        for options, message in [
            ({"time_limt": 1}, "did you mean 'time_limit'"),
            ({"method": "outcome-bb"}, "outcome-bb cannot solve this model"),
        ]:
            model = rectangle()
            model.area.set_value(pyo.sin(model.x * model.y))
            with self.subTest(message), LoggingIntercept() as log:
                self.assertRaises(ApplicationError, solve, model, **options)
                self.assertIn(message, log.getvalue())

    def test_the_example_in_the_manual(self):
        page = (ROOT / "docs/modelling-tools.md").read_text()
        code, shown = re.search(r"```python\n(.*?)```\s+```text\n(.*?)```", page, re.DOTALL).groups()
        printed = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True).stdout
        self.assertEqual(printed, shown)


if __name__ == "__main__":
    unittest.main()
