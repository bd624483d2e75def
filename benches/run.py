"""Runs vtcalc beside what users would pick instead, and prints the ratios. `scripts/bench` builds and starts it.

Both sides must give the same numbers. It ends with status 1 if a target is missed.
Name parts to run only those.
"""

import functools
import http.client
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple, Optional

import hosts
import native
import openpyxl
from siegel import GAS_CONSTANT, ROUTE, SLIP, G, Route, area, siegel

FLOWS = range(10_001, 20_001)
# The cells of a sheet in which every line has its own route. No row exceeds the 10 m of one formula's step.
ROUTES: list[Route] = [[(6 + (flow - 10_000) / 2500, 0, 0, 0.1), *ROUTE[1:]] for flow in FLOWS]


class Figure(NamedTuple):
    what: str
    ours: str
    other: str
    ratio: float
    at_least: Optional[float] = None
    at_most: Optional[float] = None


def best(work: Callable[[], object], rounds: int = 5) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(rounds))


def shown(seconds: float) -> str:
    scale, unit = next(pair for pair in ((1, "s"), (1e3, "ms"), (1e6, "µs"), (1e9, "ns")) if seconds * pair[0] >= 1)
    return f"{seconds * scale:.3g} {unit}"


def output(*command: Any) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, cwd=hosts.ROOT).stdout


def rust_bench(name: str) -> str:
    """With the whole workspace's features, so that it takes what `scripts/bench` has built."""
    return output("cargo", "bench", "--quiet", "--locked", "--workspace", "--bench", name)


def script_totals() -> list[float]:
    return [sum(siegel(flow, 24, route)[0].values()) / 1e5 for flow, route in zip(FLOWS, ROUTES)]


@functools.cache
def script_seconds() -> float:
    return best(script_totals, 3)


def as_cells(route: Route) -> list[tuple[float, ...]]:
    return [row[:3] for row in route]


def assert_same(totals: list[float]) -> None:
    assert len(totals) == len(FLOWS)
    assert all(math.isclose(ours, other, rel_tol=1e-9) for ours, other in zip(totals, script_totals()))


def in_process() -> Iterator[Figure]:
    times = json.loads(rust_bench("in_process"))
    assert math.isclose(times["total_pa"], sum(siegel(20_000, 24, ROUTE)[0].values()), rel_tol=1e-9)
    script = script_seconds() / len(FLOWS)
    yield Figure(
        "One line, physics crate", shown(times["physics"]), f"Python {shown(script)}", script / times["physics"], 100
    )
    for name, what, most in (
        ("size", "`size`", 1000),
        ("size_stepped", "`size`, stepped bores", 5000),
        ("operating_point", "`operating_point`", 500),
        ("design", "`design`", 1000),
    ):
        yield Figure(
            what, shown(times[name]), f"one case {shown(times['case'])}", times[name] / times["case"], None, most
        )
    ways, one = times["ways"], times["one_way"]
    yield Figure("A route of 50 ways", shown(ways), f"its longest way {shown(one)}", ways / one, None, 60)


def office_list() -> Iterator[Figure]:
    times = json.loads(rust_bench("office_list"))
    assert times["solids"] == 10_000
    for what, ours, other, beside in (
        ("A library solid's cell, beside a list of 10,000", "library_beside_list", "library", "no list"),
        ("A cell with a solid of that list", "listed", "own", "its values as options, no list"),
    ):
        yield Figure(what, shown(times[ours]), f"{beside} {shown(times[other])}", times[ours] / times[other], None, 1.1)


def formula_row(row: int, flow: int, route: Route) -> tuple[object, ...]:
    """The same march with one cell for each step. The mass flow is in A, and the loading in B."""
    rt, flux = GAS_CONSTANT * 293.15, 101325 / (GAS_CONSTANT * 293.15) * 24
    cells = [flow, f"=A{row}/3600/{flux * area(0.1)}", 101325]
    for horizontal, vertical, bends in reversed(as_cells(route)):
        p = f"{chr(64 + len(cells))}{row}"
        friction = 0.03 * horizontal + 0.015 * vertical + 0.5 * SLIP * bends
        cells.append(f"={p}+B{row}*({friction}*{flux**2 * rt}/{p}+{vertical}*{p}/{rt}*{G / SLIP})")
    cells.append(f"=W{row}+{SLIP}*B{row}*{flux**2 * rt}/W{row}")
    length = sum(horizontal + vertical + 5 * bends for horizontal, vertical, bends in as_cells(route))
    return (*cells, f"=(X{row}-C{row}+0.02*{length}/0.1*{flux**2 * rt}/4*(1/X{row}+1/C{row}))/100000")


def asker(url: str, function: str, calls: list[list[object]]) -> Callable[[], list[float]]:
    """Sends calls as a sheet does: whole numbers have no decimals, and what found the work used up goes again."""
    texts = [json.dumps({"function": function, "args": args}, separators=(",", ":")) for args in calls]
    texts = [text.replace(".0,", ",").replace(".0]", "]") for text in texts]

    def ask() -> list[float]:
        connection = http.client.HTTPConnection(url.removeprefix("http://"))
        values, waiting = [math.nan] * len(texts), list(range(len(texts)))
        while waiting:
            body = '{"calls":[' + ",".join(texts[index] for index in waiting) + "]}"
            connection.request("POST", "/v1/cells", body, {"Content-Type": "application/json"})
            sent, waiting = waiting, []
            for index, result in zip(sent, json.load(connection.getresponse())["results"]):
                if "value" in result:
                    values[index] = result["value"]
                else:
                    assert result["error"]["code"] == "batch_limit_exceeded", result
                    waiting.append(index)
            assert len(waiting) < len(sent)
        return values

    return ask


def cells() -> Iterator[Figure]:
    lines = [("Aktivkohle", flow, as_cells(route)) for flow, route in zip(FLOWS, ROUTES)]
    script, options = script_seconds(), "scheme=converged; start_velocity_m_s=13"
    with hosts.server() as server:
        ask = asker(server.url, "VT_SIEGEL", [[solid, flow, 24, 100, route] for solid, flow, route in lines])
        assert_same(ask())
        ours = best(ask, 15)
        yield Figure("10,000 cells, each its own route", shown(ours), f"Python {shown(script)}", script / ours, 8)
        with hosts.calc(server.url) as calc:
            write_workbook(calc.folder / "model.xlsx", map(formula_row, range(1, len(FLOWS) + 1), FLOWS, ROUTES))
            with calc.open(calc.folder / "model.xlsx") as document:
                formulas = best(document.calculateAll, 2)
                assert_same([row[0] for row in document.Sheets[0].getCellRangeByName("Y1:Y10000").DataArray])
        yield Figure("The same", shown(ours), f"formulas in LibreOffice {shown(formulas)}", formulas / ours)

        calls: list[list[object]] = [[solid, flow, None, 100, route, None, options] for solid, flow, route in lines]
        converged = best(asker(server.url, "VT_SIEGEL", calls), 3)
        what = "The same, converged from a start velocity"
        yield Figure(what, shown(converged), f"Python {shown(script)}", script / converged, 2)

        calls = [
            ["siegel", "Wheat", 4000 + 8 * n, 0.6, [[60 + n / 100, 0, 1], [0, 18, 1], [8, 0, 0]]] for n in range(1000)
        ]
        sized = best(asker(server.url, "VT_SIZE", calls), 2)
        yield Figure("1,000 `VT_SIZE` cells", shown(sized), f"Python {shown(script)}", script / sized)


def office() -> Iterator[Figure]:
    times = json.loads(output("node", "benches/office.js", json.dumps(as_cells(ROUTE))))
    ours, constant = times["ours"], times["constant"]
    yield Figure(
        "10,000 cells, office.js", shown(ours), f"constant server {shown(constant)}", ours / constant, None, 1.5
    )


def xll() -> Iterator[Figure]:
    growth = 1e-4
    routes = [[(ROUTE[0][0] + cell * growth, *ROUTE[0][1:]), *ROUTE[1:]] for cell in range(len(FLOWS))]
    calls = [
        native.call("VT_SIEGEL", "Aktivkohle", flow, 24, 100, [row[:3] for row in route], verb="keep")
        for flow, route in zip(FLOWS, routes)
    ]
    with tempfile.TemporaryDirectory() as folder:
        answers = native.run(native.build_host(Path(folder)), [*calls, *["repeat 1 1 1"] * 7]).answers
    for total, flow, route in zip(answers, FLOWS, routes):
        assert math.isclose(total, sum(siegel(flow, 24, route)[0].values()) / 1e5, rel_tol=1e-9)
    ours = statistics.median(answer["seconds"] for answer in answers[len(calls) :])
    other = json.loads(output("node", "benches/office.js", json.dumps(as_cells(ROUTE)), str(growth)))["ours"]
    what = "10,000 cells with different routes, native add-in"
    yield Figure(what, shown(ours), f"office.js {shown(other)}", other / ours, 15)


def typing() -> Iterator[Figure]:
    for place, (one, fifty) in json.loads(output("node", "benches/typing.js")).items():
        what = f"A key in the {place}, 50 variants of 100 rows"
        yield Figure(what, shown(fifty), f"one variant {shown(one)}", fifty / one, None, 2)


def write_workbook(path: Path, rows: Iterator[Any]) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(path)


def read_workbook(path: Path) -> list[Any]:
    return list(openpyxl.load_workbook(path, read_only=True).worksheets[0].iter_rows(values_only=True))


def case_list(count: int) -> Iterator[Any]:
    yield (
        *("Name", "Method", "Material", "Mass flow [kg/h]", "End velocity [m/s]", "Bore [mm]"),
        *("Horizontal length [m]", "Vertical height [m]", "90° bends"),
    )
    for case in range(count):
        material = ("Wheat", "Sugar", "Sawdust", "Cement")[case % 4]
        yield (f"Line {case}", "Siegel", material, 2000 + case % 7000, 28 + case % 5, 107.9, 40 + case % 60, 12, 4)


def lists() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        short, long, result, copy, peak = (Path(name) / f"{stem}.xlsx" for stem in "abcde")
        write_workbook(short, case_list(10_000))
        write_workbook(long, case_list(100_000))

        def run(source: Path) -> None:
            command: list[Any] = ["time", "-f", "%M", "-o", peak, hosts.PROGRAM, "run", source, "-o", result]
            subprocess.run(command, check=True, capture_output=True)

        ours = best(lambda: run(short))
        written = read_workbook(result)
        assert len(written) > 10_000
        other = best(lambda: read_workbook(short), 2) + best(lambda: write_workbook(copy, iter(written)), 2)
        yield Figure("10,000 cases, xlsx to xlsx", shown(ours), f"openpyxl {shown(other)}", other / ours, 10)
        longer, megabytes = best(lambda: run(long), 2), int(peak.read_text()) / 1024
        yield Figure("100,000 cases", shown(longer), f"10,000 cases {shown(ours)}", longer / ours, None, 12)
        yield Figure("100,000 cases, peak memory", f"{megabytes:.0f} MB", "500 MB", megabytes / 500, None, 1)


def main() -> int:
    missed = 0
    print("| What | vtcalc | Beside | Ratio | Target |\n|---|---|---|---|---|")
    for part in (in_process, office_list, cells, office, xll, typing, lists):
        for what, ours, other, ratio, least, most in part() if part.__name__ in (sys.argv[1:] or part.__name__) else ():
            met = (least or 0) <= ratio <= (most or math.inf)
            target = f"≥ {least:g}" if least else f"≤ {most:g}" if most else "none"
            missed += not met
            figure = f"{ratio:.3g}" if ratio < 1000 else f"{ratio:.0f}"
            print(f"| {what} | {ours} | {other} | {figure} | {target}{'' if met else ', missed'} |", flush=True)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
