import inspect
import json
import re
from pathlib import Path

import pytest
from rich.console import Console

import solver
from solver.formats import parse_instance
from sprintbot.cli.instances import Algorithm
from sprintbot.cli.solve import solve
from sprintbot.reports.instances.gantt import Gantt
from tests.solver.formats.samples import CLASSIC, JSON, classic_with
from tests.sprintbot.commands import run, run_json

# The knapsack gives member 1 the first task, and nobody else can do the second in time.
TRAP = "2\n2\n9\n1\n10\n10\n10\n11\n0\n0\n[1,2]\n10\n"


def file(text, name="instance", encoding="utf-8"):
    Path(name).write_text(text, encoding)
    return name


def test_every_algorithm_is_offered():
    assert tuple(Algorithm) == solver.ALGORITHMS


def test_solve_prints_the_documented_json():
    document = run_json("solve", file(JSON))
    assert document.pop("seconds") >= 0
    assert document == {
        "status": "optimal",
        "value": 19,
        "bound": 19,
        "schedule": [
            {"task": "T1", "member": "A", "start": 0, "end": 5},
            {"task": "T2", "member": "B", "start": 5, "end": 40},
        ],
    }


def test_solve_shows_the_verdict_and_who_does_what():
    shown = run("solve", file(JSON)).stdout
    assert shown.startswith("Value 19: optimal, proved.\n2 of 2 tasks for 2 members")
    assert re.search(r"^A +T1\*\(0-5\)\nB +T2\(5-40\)$", shown, re.MULTILINE)


def test_the_chart_shows_tasks_idle_time_and_breaks_to_scale():
    instance = parse_instance(JSON)
    entries = [("T1", "A", 0, 5), ("T3", "A", 5, 6), ("T4", "A", 6, 20), ("T2", "B", 5, 40)]
    schedule = [solver.Assignment(task=t, member=m, start=start, end=end) for t, m, start, end in entries]
    console = Console(width=22, color_system=None)
    with console.capture() as chart:
        console.print(Gantt(instance, schedule))
    assert chart.get().splitlines()[:3] == [
        "  0                100",
        "A █▒▒▒················",
        "B ·█~~~~██············",
    ]


def test_names_stay_text():
    shown = run("solve", file(JSON.replace('"B"', '"[red]\\u001b[2JB"').replace('"T2"', '"[/x]"'))).stdout
    assert "\x1b" not in shown
    assert re.search(r"\[red\] \[2JB +\[/x\]", shown)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_content_tells_the_format_whatever_the_name_and_encoding(encoding):
    assert run_json("solve", file(CLASSIC, "a.json", encoding))["value"] == 60
    assert run_json("solve", file(JSON, "a.txt", encoding))["value"] == 19


def test_a_guessed_code_page_is_pointed_out():
    result = run("solve", file(JSON.replace('"A"', '"Équipe"'), encoding="cp1252"))
    assert "Équipe" in result.stdout
    assert "is not UTF-8" in result.stderr


def test_the_examples_in_the_help_are_shown_and_can_be_solved():
    as_json, classic = (block.split("\n\n")[0] for block in inspect.getdoc(solve).split("\b\n")[1:])
    shown = [line.strip() for line in run("solve", "--help", env={"COLUMNS": "80"}).stdout.splitlines()]
    assert all(line.strip() in shown for line in f"{as_json}\n{classic}".splitlines())
    assert run_json("solve", file(as_json))["value"] == 19
    assert run_json("solve", file("\n".join(line.split()[0] for line in classic.splitlines())))["value"] == 17


def test_mandatory_work_left_out_is_named_and_exits_with_3():
    result = run("solve", file(TRAP), "--algorithm", "greedy", "--json", code=3)
    assert json.loads(result.stdout)["status"] == "incomplete"
    assert "Mandatory tasks left out: 2. They may fit with --algorithm auto." in result.stderr


def test_a_malformed_file_is_refused_with_its_name_and_place():
    for command in ("solve", "compare"):
        result = run(command, file(classic_with(4, "x")), "--json", code=2)
        assert "instance, line 4: the value of task 2" in result.stderr
        assert not result.stdout


def test_a_result_is_saved_in_the_format_of_its_name_or_flag():
    classic = "30\n[[1, 0, 4], [2, 4, 5]]\n[]\n"
    command = ("solve", file(CLASSIC), "--algorithm", "greedy")
    run(*command, "--save", "a.txt")
    run(*command, "--save", "b", "--format", "classic")
    run(*command, "--save", "c.json")
    assert Path("a.txt").read_text() == Path("b").read_text() == run(*command, "--format", "classic").stdout == classic
    assert json.loads(Path("c.json").read_text())["value"] == 30


@pytest.mark.parametrize("member", [1, 2])
def test_a_warm_start_that_is_as_good_is_kept_and_may_be_replaced(member):
    earlier = file("5\n" + "[]\n" * (member - 1) + "[[1, 3, 2]]\n", "result.txt")
    document = run_json("solve", file("2\n1\n5\n2\n2\n0\n[]\n9"), "--warm-start", earlier, "--save", earlier)
    assert document["schedule"] == [{"task": "1", "member": str(member), "start": 3, "end": 5}]


def test_a_warm_start_from_another_instance_is_pointed_out():
    run("solve", file(JSON), "--save", "result.json")
    assert "2 of the 2 entries" in run("solve", file(CLASSIC), "--warm-start", "result.json").stderr


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--save", "instance"], "would be overwritten"),
        (["--save", "no/folder.json"], "Cannot write"),
        (["--warm-start", "instance"], "--warm-start takes a result"),
        (["--warm-start", "instance", "--algorithm", "g"], "makes its own start"),
        (["--json", "--format", "classic"], "cannot both be printed"),
        (["--algorithm", "best"], "is not one of"),
    ],
)
def test_flags_that_cannot_work_are_refused(flags, words):
    assert words in run("solve", file(CLASSIC), *flags, code=2).stderr
    assert Path("instance").read_text() == CLASSIC


def test_a_search_cut_short_says_so():
    assert "The time limit ended" in run("solve", file(CLASSIC), "--algorithm", "g", "--time-limit", 1e-9).stderr


def test_compare_measures_every_algorithm_against_the_proved_bound():
    document = run_json("compare", file(CLASSIC), "--progress")
    results = {entry["algorithm"]: entry for entry in document["results"]}
    assert (document["bound"], tuple(results)) == (60, solver.ALGORITHMS)
    assert (results["exact"]["gap"], results["greedy"]["gap"]) == (0, 0.5)
    assert [step["value"] for step in results["greedy"]["progress"]] == [10, 30]


def test_compare_gives_an_incomplete_schedule_no_gap():
    shown = run("compare", file(TRAP)).stdout
    assert re.search(r"^auto +10 +0.00% .* optimal$", shown, re.MULTILINE)
    assert re.search(r"^greedy +9 +- .* incomplete, 1 mandatory left out$", shown, re.MULTILINE)
    run("compare", file(TRAP), "--algorithm", "greedy", code=3)


def test_compare_shows_progress_and_charts_on_request():
    plain, full = run("compare", file(CLASSIC)).stdout, run("compare", file(CLASSIC), "--progress", "--gantt").stdout
    assert (plain.count("Step"), plain.count("idle")) == (0, 0)
    assert (full.count("Step"), full.count("idle")) == (6, 6)


@pytest.mark.parametrize("command", ["solve", "compare"])
def test_html_is_written(command):
    run(command, file(JSON), "--html", "page.html")
    assert "T2" in Path("page.html").read_text("utf-8")


def test_generate_writes_the_same_instance_in_both_formats():
    flags = ("generate", "-m", 3, "-n", 20, "-d", 40, "--k-q", 0.25, "--k-p", 0.5, "--k-t", 0.2, "--seed", 7)
    run(*flags, "--save", "a.txt")
    classic, document = parse_instance(Path("a.txt").read_text()), run_json(*flags)
    assert Path("a.txt").read_text().startswith("3\n20\n")
    assert (document["deadline"], sum(task.mandatory for task in classic.tasks)) == (40, 5)
    assert [list(task.durations) for task in classic.tasks] == [task["durations"] for task in document["tasks"]]


@pytest.mark.parametrize("family", ["board", "large", "chains", "gap"])
def test_generate_writes_every_family(family):
    assert len(parse_instance(run("generate", "--family", family, "-n", 12).stdout).tasks) == 12


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--k-q", "2"], "k_q is 2.0"),
        (["-n", "999999999"], "more than the 100,000"),
        (["--family", "board", "--k-t", "1"], "does not take --k-t"),
        (["--family", "chains", "--format", "classic"], "cannot hold breaks"),
    ],
)
def test_generate_refuses_what_it_cannot_write(flags, words):
    assert words in run("generate", *flags, "--save", "a", code=2).stderr
    assert not Path("a").exists()
