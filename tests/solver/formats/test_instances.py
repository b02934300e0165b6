import re
from random import Random

import pytest
from hypothesis import given

from solver import generate
from solver.formats import FormatError, dump_instance, parse_instance
from tests.shared import shared_files
from tests.solver.formats.samples import CLASSIC, JSON, classic_with
from tests.solver.strategies import instances


def fault(text):
    with pytest.raises(FormatError) as raised:
        parse_instance(text)
    return str(raised.value)


def test_the_classic_format_lists_times_member_by_member():
    instance = parse_instance(CLASSIC)
    assert (instance.deadline, [member.name for member in instance.members]) == (11, ["1", "2"])
    assert [(t.name, t.value, t.durations, t.after, t.mandatory) for t in instance.tasks] == [
        ("1", 10, (4, 7), (), True),
        ("2", 20, (5, 8), (), False),
        ("3", 30, (6, 9), ("2",), False),
    ]
    assert dump_instance(instance, "classic") == CLASSIC


@pytest.mark.parametrize(
    "text",
    [
        f"\n\n{CLASSIC}\n \n",
        CLASSIC.replace("\n", " \t\r\n\n  "),
        CLASSIC.replace("[1]", "[ 1, 1 ]"),
        classic_with(3, "10.0"),
        classic_with(3, "010"),
    ],
)
def test_harmless_untidiness_reads_the_same(text):
    assert parse_instance(text) == parse_instance(CLASSIC)


def test_whole_numbers_may_be_written_as_decimals_in_json():
    assert parse_instance(JSON.replace("100", "1e2").replace("15", "15.0")) == parse_instance(JSON)


def test_a_classic_instance_may_have_no_tasks():
    assert parse_instance("1\n0\n[]\n5").tasks == ()


@given(instances())
def test_json_survives_a_round_trip(instance):
    assert parse_instance(dump_instance(instance)) == instance


@pytest.mark.parametrize("path", shared_files("bench/*-0.json"))
def test_the_benchmark_instances_are_read(path):
    assert len(parse_instance(path.read_text()).tasks) == path.read_text().count('"durations"')


def test_the_classic_format_refuses_what_it_would_lose():
    with pytest.raises(FormatError, match="cannot hold breaks"):
        dump_instance(generate.chains(), "classic")


@pytest.mark.parametrize(
    ("line", "text", "words"),
    [
        (1, "0", "the number of members"),
        (1, "9" * 5000, "the number of members"),
        (2, "1000000000", "the number of tasks"),
        (3, "-1", "the value of task 1"),
        (4, "2.5", "the value of task 2"),
        (4, "1.000", "the value of task 2"),
        (4, "NaN", "the value of task 2"),
        (10, "8 9", "member 2's time for task 2"),
        (12, "4", "the predecessor of task 1"),
        (12, "1", "task 1 comes after itself"),
        (13, "3", "task 2 comes after itself"),
        (15, "1", "a list such as [1,2]"),
        (15, "[0]", "a mandatory task"),
        (15, "[[1]]", "a mandatory task"),
        (16, "soon", "the deadline"),
    ],
)
def test_a_classic_fault_names_its_line(line, text, words):
    message = fault(classic_with(line, text))
    assert message.startswith(f"line {line}: ")
    assert words in message


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "line 1: the file is empty"),
        ("\nKey,Summary\n", "line 2: 'Key,Summary' begins neither"),
        ("2\n\n3\n10\n", "line 4: the file ends here, but the value of task 2"),
        (CLASSIC + "7", "line 17: nothing may follow the deadline"),
        ("1000\n100000\n", "line 2: 100,000,000 members times tasks are more than"),
        ("[1]", "line 1: the file must hold one object"),
        ('{"tasks":\n' + "[" * 100_000, "line 2: lists or objects are nested"),
        ('{"members": [' + "{}," * 1000 + "{}]}", "members, tasks and limits: 1,001 members are more than"),
    ],
    ids=lambda text: text[:20],
)
def test_a_file_of_the_wrong_shape_is_refused(text, message):
    assert fault(text).startswith(message)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"A"},', '"A"}', "line 2, column 28: not valid JSON"),
        ('"deadline": 100,', "", "deadline: missing"),
        ("100", "NaN", "deadline: must be a whole number from 0 to 10,000,000,000, not NaN"),
        ("100", "1e999", "deadline: must be a whole number"),
        ("100", "9" * 5000, "deadline: must be a whole number"),
        ("100", "true", "deadline: must be a whole number"),
        ("100", '"100"', "deadline: must be a whole number"),
        ('"value": 10', '"value": 1.5', "tasks[0].value: must be a whole number"),
        ("[7, 9]", "[7, -9]", "tasks[1].value[1]: must be a whole number"),
        ('"value": 10', '"value": 10, "value": 11', "tasks[0].value: the key is given twice"),
        ('"durations": [5', '"duration": [5', "tasks[0].duration: unknown key; did you mean durations?"),
        ("[5, null]", "[5]", "tasks[0].durations: task 'T1' needs one entry for each member"),
        ('["T1"]', '"T1"', "tasks[1].after: must be a list"),
        ('["T1"]', '["T9"]', "tasks[1].after: task 'T2' comes after 'T9'"),
        ('["T1"]', '["T2"]', "tasks.after: T2 -> T2 is a cycle"),
        ("[[10, 30]]", "[10, 30]", "members[1].breaks[0]: must be a list"),
        ("[[10, 30]]", "[[30, 10]]", "members[1].breaks: the break [30, 10] ends before it starts"),
        ('"name": "B"', '"name": "A"', "members: the name 'A' is used 2 times"),
        ('"name": "B"', '"name": "\\ud800"', "members[1].name: "),
    ],
    ids=lambda text: text[:20],
)
def test_a_json_fault_names_its_field(old, new, message):
    assert fault(JSON.replace(old, new)).startswith(message)


@pytest.mark.parametrize("sample", [JSON, CLASSIC], ids=["json", "classic"])
def test_damaged_files_are_read_or_refused_with_a_place(sample):
    random, refused = Random(0), 0
    pieces = re.findall(r'"\w+"|\w+|\s+|.', sample)
    odd = [*pieces, "NaN", "-1", "{}", "[]", '""', "1e400", "9" * 30, '"\\udc00"', "²", "\x1b", "\\", '"limits"']
    for _ in range(3000):
        damaged = list(pieces)
        for _ in range(random.randint(1, 2)):
            place = random.randrange(len(damaged))
            damaged[place : place + random.choice([0, 1, 1, 1, 5])] = random.choices(odd, k=random.choice([0, 1, 1]))
        try:
            instance = parse_instance("".join(damaged))
        except FormatError as error:
            refused += 1
            assert re.match(r"line \d+|\S+: ", str(error)), "".join(damaged)
        else:
            assert parse_instance(dump_instance(instance)) == instance
    assert 0 < refused < 3000
