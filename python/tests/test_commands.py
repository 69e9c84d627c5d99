"""The functions, their results and their errors."""

import doctest
import json
import math
import os
import pickle
import subprocess
import sys
from itertools import islice
from pathlib import Path

import pytest

import cosetta
from cosetta import _stubs

A5 = "<a,b | a^2, b^3, (a*b)^5>"
TRIANGLE = "<a,b | a^2, b^3, (a*b)^7>"
ROOT = Path(__file__).parents[2]


def command(*arguments: str) -> subprocess.CompletedProcess[str]:
    argv = [sys.executable, "-m", "cosetta", *arguments]
    return subprocess.run(argv, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("name", "options", "arguments"),
    [
        ("present", {"effort": "fast"}, ["--effort", "fast"]),
        ("low-index", {"max_index": 6}, ["--max-index", "6"]),
        ("l2-quotients", {"max_q": 9}, ["--max-q", "9"]),
        ("investigate", {}, []),
        ("subgroup", {"subgroup": ["a", "b*a*b"]}, ["--subgroup", "a, b*a*b"]),
    ],
)
def test_a_result_is_what_the_command_prints(
    name: str, options: dict[str, object], arguments: list[str]
) -> None:
    result = getattr(cosetta, name.replace("-", "_"))(A5, **options)
    assert json.loads(result.to_json()) == json.loads(
        command(name, A5, *arguments, "--json").stdout
    )
    assert str(result) + "\n" == command(name, A5, *arguments).stdout


def test_the_command_keeps_its_exit_statuses() -> None:
    assert command("order", "<a | b>").returncode == 2
    assert command("rewrite", A5, "--subgroup", "a", "--word", "b").returncode == 1


def test_the_command_runs_a_batch(tmp_path: Path) -> None:
    (tmp_path / "items").write_text(f"{A5}\n{TRIANGLE}\n")
    lines = command("batch", str(tmp_path / "items"), "--", "order").stdout.splitlines()
    assert sorted(json.loads(line)["order"] for line in lines) == ["60", "infinite"]


def test_numbers_are_pythons_own() -> None:
    cycle = [*range(2, 2001), 1]
    assert cosetta.order([[2, 1], cycle]).order == math.factorial(2000)
    assert cosetta.order(TRIANGLE).order == math.inf
    assert cosetta.abelian("<a,b | a^4, b^6>").torsion == [2, 12]
    assert cosetta.l2_quotients(TRIANGLE, max_q=13).counts == {7: 1, 8: 1, 13: 3}
    assert [it.image_order for it in cosetta.low_index(A5, 6).classes] == [1, 60, 60]
    assert cosetta.snf([[2, 4], [6, 8]], hermite=True).hermite == [[2, 0], [0, 4]]


def test_a_keyword_of_python_gets_an_underscore() -> None:
    found = cosetta.p_quotient("<a,b | >", 2, class_=2)
    assert (found.class_, found.ranks, found.index) == (2, [2, 3], None)


def test_a_no_is_false_and_no_error() -> None:
    assert cosetta.verify("(1,2), (2,3,4)", relators="a^2, b^3, (a*b)^4")
    wrong = cosetta.verify("(1,2), (2,3,4)", relators="a^3")
    assert not wrong
    assert wrong.verdict == "false-relator"


@pytest.mark.parametrize(
    ("group", "options", "message"),
    [
        ("<a | b>", {}, "line 1, column 6"),
        (A5, {"subgroup": "c"}, "^subgroup: "),
        (A5, {"subgroup": "a", "derived": True}, "subgroup cannot be used with derived"),
        (A5, {"strategy": "fastest"}, "strategy takes one of auto"),
        (A5, {"subgroup_number": 1.5}, "^subgroup_number: "),
        (A5, {"time_limit": -1}, "^time_limit: "),
        (A5, {"threads": 0}, "^threads: "),
        (A5, {"notation": "cobol"}, "^notation: "),
        (Path("no-such-file"), {}, "cannot read no-such-file"),
        (object(), {}, "not a group"),
    ],
)
def test_bad_input_is_named(group: object, options: dict[str, object], message: str) -> None:
    with pytest.raises(cosetta.InputError, match=message):
        cosetta.cosets(group, **options)


def test_a_wrong_call_is_a_type_error() -> None:
    with pytest.raises(TypeError, match="prime"):
        cosetta.order(A5, prime=2)
    with pytest.raises(TypeError, match="needs a group"):
        cosetta.order()


@pytest.mark.parametrize(
    ("setting", "value", "limit"), [("time_limit", 0.05, "time"), ("memory_limit", "4M", "memory")]
)
def test_a_limit_raises_with_what_was_found(setting: str, value: object, limit: str) -> None:
    with pytest.raises(cosetta.Undecided, match=f"raise it with {setting}") as caught:
        cosetta.cosets(TRIANGLE, **{setting: value})
    revived = pickle.loads(pickle.dumps(caught.value))
    assert revived.limit == limit
    assert revived.result.total_cosets > 0
    assert cosetta.order(A5).order == 60


def test_a_note_is_a_warning_at_the_callers_line() -> None:
    with pytest.warns(cosetta.Note, match="chain") as caught:
        found = cosetta.abelian("<a,b | a^2 = b^3 = (a*b)^5>")
    assert caught[0].filename == __file__
    assert found.notes == [str(caught[0].message)]


def test_a_group_keeps_what_was_found() -> None:
    group = cosetta.Group(TRIANGLE.replace(">", ", [a,b]^8>"))
    assert cosetta.order(group).order == 10752
    assert cosetta.order(group, time_limit=0).order == 10752


def test_groups_and_results_pickle() -> None:
    found = cosetta.present("(1,2), (1,2,3)")
    revived = pickle.loads(pickle.dumps(found))
    assert (revived, str(revived), revived.group) == (found, str(found), found.group)
    assert cosetta.order(revived).order == 6
    assert pickle.loads(pickle.dumps(cosetta.order)) is cosetta.order


def test_an_iterator_gives_parts_of_an_endless_search() -> None:
    classes = cosetta.iter_low_index("<a,b | >", 1000)
    assert [it.index for it in islice(classes, 5)] == [1, 2, 2, 2, 3]
    classes.close()
    assert [it.rank for it in cosetta.iter_p_quotient("<a,b | >", 3, exponent=3)] == [2, 1]
    with pytest.raises(cosetta.Undecided):
        list(cosetta.iter_nilpotent_quotient("<a,b,c | >", time_limit=0.1))


def test_files_are_read_and_written_but_never_lost(tmp_path: Path) -> None:
    group, proof = tmp_path / "s4.txt", tmp_path / "proof.json"
    group.write_text("(1,2), (2,3,4)")
    cosetta.present(group, certificate=proof)
    assert cosetta.verify(os.fspath(group), certificate=proof).order == 24
    with pytest.raises(cosetta.InputError):
        cosetta.present(group, certificate=group)
    assert group.read_text() == "(1,2), (2,3,4)"


def test_the_stubs_are_those_of_this_build() -> None:
    assert (Path(cosetta.__file__).parent / "commands.pyi").read_text() == _stubs.stubs()


def test_the_examples_print_what_they_show() -> None:
    assert doctest.testmod(cosetta) == (0, 4)
    for page in ("README.md", "docs/python.md", "python/README.md"):
        text = (ROOT / page).read_text().replace("```", "\n")
        examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        outcome = doctest.DocTestRunner().run(examples)
        assert outcome.attempted > 0
        assert outcome.failed == 0


def test_a_program_is_given_and_taken() -> None:
    found = cosetta.present("S7", method="structure", program=True)
    assert found.program
    assert cosetta.order(found).order == 5040
    for relators in (found, pickle.loads(pickle.dumps(found)), str(found)):
        assert cosetta.verify("S7", relators=relators)
        again = cosetta.present("S7", relators=relators, program=True)
        assert again.program
        assert again.program[: len(found.program)] == found.program
