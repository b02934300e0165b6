"""HiGHS alone, on the integer model without start times. That is the whole problem where no task waits."""

import time

import highspy
import numpy as np

from benchmarks.solver.peers import choice
from benchmarks.solver.peers.answer import PeerAnswer, whole_bound
from benchmarks.solver.peers.list_scheduling import list_schedule
from solver.model.problem import IndexedProblem


def solve(problem: IndexedProblem, seconds: float) -> PeerAnswer:
    pairs = choice.pairs(problem)
    highs = _model(problem, pairs)
    # Its default stops 0.01% short of a proof. Values are whole, so a gap below 1 is one.
    for option, value in (("time_limit", float(seconds)), ("mip_rel_gap", 0.0), ("mip_abs_gap", 0.99)):
        highs.setOptionValue(option, value)
    # The pool of threads is shared by the process, and is sized by whoever uses it first.
    highspy.Highs.resetGlobalScheduler(True)
    began = time.perf_counter()
    highs.run()
    took = time.perf_counter() - began
    highspy.Highs.resetGlobalScheduler(True)
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return PeerAnswer(None, took, bound=-1)
    bound, solution = whole_bound(highs.getInfo().mip_dual_bound), highs.getSolution()
    if not solution.value_valid:
        return PeerAnswer(None, took, bound)
    holder = dict(pair for pair, share in zip(pairs, solution.col_value, strict=True) if share > 0.5)
    return PeerAnswer(list_schedule(problem, holder), took, bound)


def _model(problem: IndexedProblem, pairs: list[choice.Pair]) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    count, column = len(pairs), {pair: place for place, pair in enumerate(pairs)}
    every = np.arange(count, dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsIntegrality(count, every, np.ones(count, dtype=np.uint8))
    highs.changeColsCost(count, every, np.array([problem.value[pair] for pair in pairs], dtype=np.float64))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
    for least, weights, most in choice.rows(problem):
        columns = np.array([column[pair] for pair in weights], dtype=np.int32)
        highs.addRow(least, most, len(columns), columns, np.array(list(weights.values()), dtype=np.float64))
    return highs
