"""Run a schedule on many samples, in blocks that stay in the cache."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from toppleone.engine.expr import Expr
from toppleone.engine.schedule import Schedule
from toppleone.sample import Floats, Indices

BLOCK = 12_000  # numbers in one work array


class Program:
    """Steps sorted by when they run: once for the data, or before, in and after the blocks."""

    def __init__(self, outputs: Sequence[Expr], moving: Sequence[str]) -> None:
        schedule = Schedule(outputs)
        self.steps, self.outputs = schedule.steps, schedule.outputs
        steps, every = self.steps, range(len(self.steps))
        self.inputs = {
            i: moving.index(str(s.source)) for i, s in enumerate(steps) if s.source in moving
        }
        moves, late = set(self.inputs), set[int]()
        for i, step in enumerate(steps):
            if moves.intersection(step.operands):
                moves.add(i)
                if step.part or late.intersection(step.operands):
                    late.add(i)
        inside = {i for i in late if any(steps[j].part for j in (i, *steps[i].operands))}
        for i in reversed(every):
            if i in inside:
                inside |= late.intersection(steps[i].operands)
        self.fixed = [i for i in every if i not in moves]
        self.before = [i for i in every if i in moves - late and i not in self.inputs]
        self.inside, self.after = sorted(inside), sorted(late - inside)
        used_inside = {j for i in inside for j in steps[i].operands}
        used_outside = {j for i in self.before + self.after for j in steps[i].operands}
        used_outside.update(self.outputs)
        self.handed_in = sorted(used_inside - inside)
        self.handed_out = sorted(used_outside & inside)
        self.by_sample = [i for i in self.fixed if i in used_inside | used_outside]
        self.registers = self._registers()

    def _registers(self) -> dict[int, tuple[str, int]]:
        """A work array for each wide step, taken over as soon as its last reader has run."""
        last = {j: i for i in self.inside for j in self.steps[i].operands}
        chosen: dict[int, tuple[str, int]] = {}
        free: list[tuple[str, int]] = []
        for i in self.inside:
            step = self.steps[i]
            free += [
                chosen[j] for j in dict.fromkeys(step.operands) if j in chosen and last[j] == i
            ]
            if step.part and isinstance(step.source, np.ufunc):
                chosen[i] = next((r for r in reversed(free) if r[0] == step.part), (step.part, i))
                free = [register for register in free if register != chosen[i]]
        return chosen


class Bound:
    """A program with its data: for each symbol an array of (samples or 1, observations or 1).

    Callers silence floating-point warnings.
    """

    def __init__(
        self, program: Program, data: Mapping[str, Floats], widths: Mapping[str, int]
    ) -> None:
        self.program, self.widths = program, widths
        given = {**data, **{f"width {part}": float(width) for part, width in widths.items()}}
        values: list[Any] = [None] * len(program.steps)
        for i in program.fixed:
            source, operands, _ = program.steps[i]
            if callable(source):
                values[i] = source(*(values[j] for j in operands))
            else:
                values[i] = given[source] if isinstance(source, str) else np.float64(source)
        self.fixed = {i: values[i] for i in program.by_sample}
        self.height = max(1, BLOCK // max(widths.values()))
        self.work: dict[tuple[str, int], Floats] = {}

    def _run(self, steps: list[int], values: list[Any], work: Mapping[int, Floats]) -> None:
        for i in steps:
            function: Any
            function, operands, _ = self.program.steps[i]
            if i in work:
                values[i] = function(*[values[j] for j in operands], out=work[i])
            else:
                values[i] = function(*[values[j] for j in operands])

    def _work(self, rows: int) -> dict[int, Floats]:
        for register in self.program.registers.values():
            if len(self.work.get(register, ())) < rows:
                self.work[register] = np.empty((rows, self.widths[register[0]]))
        cut = {register: array[:rows] for register, array in self.work.items()}
        return {i: cut[register] for i, register in self.program.registers.items()}

    def __call__(self, samples: Indices, inputs: Floats) -> Floats:
        """The outputs (o, m) on these samples, with the moving symbols at `inputs` (k, m)."""
        program, m = self.program, len(samples)
        values: list[Any] = [None] * len(program.steps)
        wide = []
        for i, value in self.fixed.items():
            if np.ndim(value) and len(value) > 1 and program.steps[i].part:
                wide.append(i)
            else:
                values[i] = value[samples] if np.ndim(value) and len(value) > 1 else value
        for i, j in program.inputs.items():
            values[i] = inputs[j][:, None]
        self._run(program.before, values, {})
        sliced = [i for i in program.handed_in if np.ndim(values[i]) and len(values[i]) > 1]
        totals, block = np.empty((len(program.handed_out), m, 1)), values.copy()
        work: dict[int, Floats] = {}
        for first in range(0, m if program.inside else 0, self.height):
            rows = slice(first, first + self.height)
            if first == 0 or first + self.height > m:
                work = self._work(min(self.height, m - first))
            for i in wide:
                block[i] = self.fixed[i].take(samples[rows], 0)
            for i in sliced:
                block[i] = values[i][rows]
            self._run(program.inside, block, work)
            for j, i in enumerate(program.handed_out):
                totals[j, rows] = block[i]
        for j, i in enumerate(program.handed_out):
            values[i] = totals[j]
        self._run(program.after, values, {})
        outputs = np.empty((len(program.outputs), m, 1))
        for j, i in enumerate(program.outputs):
            outputs[j] = values[i]
        return outputs[:, :, 0]
