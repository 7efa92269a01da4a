"""A plan in words, for the terminal."""

from typing import Any


def _duration(result: dict[str, Any]) -> str:
    required = f"the required {result['measure']}"
    if result["test_time"] is None:
        return f"{result['ratio']:.10g} times {required}"
    ratio = f"{result['ratio']:.4g} times {required} of {result['life']:.10g}"
    return f"{result['test_time']:.10g} ({ratio})"


def _lot(lot: dict[str, Any], n: int) -> list[str]:
    lines = ["", f"Lot: {lot['decision'].upper()}. {lot['reason']}."]
    lines += (f"Warning: {doubt}." for doubt in lot["warnings"])
    lines += (f"Reading the file: {note}." for note in lot["notes"])
    if lot["decision"] == "undecided" and lot["units"] != n:
        lines.append(
            f"If {lot['units']:,} units were all that was tested, "
            f"give --n {lot['units']} in place of --accept for a plan of that size."
        )
    return lines


def describe(result: dict[str, Any]) -> str:
    n, accept, least = result["n"], result["accept"], result["minimum_quality"]
    shapes = [f"{name} = {value:.10g}" for name, value in result["params"].items()]
    facts = {
        "Model": ", ".join([result["model"], *shapes]),
        "Failure probability": f"{result['failure_probability']:.4g} for a unit at the requirement",
        "Consumer's risk": f"{result['consumer_risk']:.4g} ({result['law']})",
        "Minimum quality ratio": f"{'none' if least is None else format(least, '.5g')}, "
        f"for a producer's risk of {result['producer_risk']:g}",
    }
    allowed = f"at most {accept:,}" if accept else "none"
    lines = [
        f"Test {n:,} unit{'s' * (n != 1)} for {_duration(result)}.",
        f"Accept the lot if {allowed} fail{'s' * (accept < 2)}.",
        "",
        *(f"{name:<23}{value}" for name, value in facts.items()),
        "",
        "true / required life  P(unit fails)  P(lot accepted)",
        *(
            f"{row['quality']:>20.10g}{row['failure_probability']:>#15.4g}"
            f"{row['acceptance_probability']:>17.4f}"
            for row in result["operating_characteristic"]
        ),
    ]
    if result["notes"]:
        lines += ["", *(f"Note: {note}" for note in result["notes"])]
    if "lot" in result:
        lines += _lot(result["lot"], n)
    if "tables" in result:
        lines += ["", *(f"Wrote {path}" for path in result["tables"])]
    return "\n".join(lines)
