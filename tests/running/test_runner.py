"""The runner's order, streaming and resuming, with a task that costs nothing."""

import json
import os
import sys
from typing import NamedTuple

import pytest

from ductilis import InputError
from ductilis.running import journal, runner, workers

forks = pytest.mark.skipif(sys.platform != "linux", reason="workers must inherit the task's class")


class Squares(NamedTuple):
    stop_at: int = -1
    die_at: int = -1
    mark: str = ""
    analyses_per_row: int = 1

    def prepared(self, item):
        return item

    def row(self, item):
        if item == self.stop_at:
            raise KeyboardInterrupt
        if item == self.die_at:
            os._exit(9)
        return {"item": item, "status": "ok", "value": 1 / (item - 3), "mark": self.mark}

    def failed_row(self, item, message):
        return {"item": item, "status": "error", "error": message}


@pytest.fixture(autouse=True)
def without_the_solver(monkeypatch):
    monkeypatch.setattr(workers, "load_kernels", lambda: None)
    monkeypatch.setattr(runner.jit, "use_compiled", lambda: None)


@pytest.fixture
def stopped(tmp_path):
    """The output of a run that Ctrl-C stopped."""
    with pytest.raises(KeyboardInterrupt):
        rows_of(Squares(stop_at=150, mark="old"), output=tmp_path / "out.csv")
    return tmp_path / "out.csv"


def rows_of(task, items=range(200), identity="same", output=None, jobs=1):
    with runner.run(
        task,
        items,
        identity=lambda: identity,
        total=lambda: None,
        output=output,
        jobs=jobs,
        scheduler=None,
    ) as finished:
        rows = list(finished.rows())
        assert (finished.members, finished.failures) == (
            len(rows),
            sum(row["status"] != "ok" for row in rows),
        )
        if output:
            finished.write(output, {})
        return rows


def marks(rows):
    return {row["mark"] for row in rows if "mark" in row}


@forks
def test_the_table_is_the_same_for_any_number_of_jobs(tmp_path):
    task, one, three = Squares(mark='="a,\nµ"' * 100), tmp_path / "1.csv", tmp_path / "3.csv"
    alone = rows_of(task, range(3000), output=one)
    assert [row["item"] for row in alone] == list(range(3000))
    assert rows_of(task, range(3000), output=three, jobs=3) == alone
    assert one.read_bytes() == three.read_bytes()


@forks
def test_a_row_that_kills_its_worker_fails_alone():
    rows = rows_of(Squares(die_at=120), jobs=2)
    assert [row["item"] for row in rows] == list(range(200))
    assert [row["item"] for row in rows if row["status"] == "error"] == [3, 120]


def test_items_are_drawn_only_a_little_ahead_of_the_rows_on_disk(tmp_path):
    ahead = []

    def items():
        for item in range(20_000):
            if item % 5000 == 4999:
                ahead.append(item - len((tmp_path / "out.csv.partial").read_bytes().splitlines()))
            yield item

    rows_of(Squares(), items(), output=tmp_path / "out.csv")
    assert max(ahead) < 1000


def test_a_stopped_run_resumes_from_its_finished_rows(stopped, capsys):
    rows = rows_of(Squares(mark="new"), output=stopped)
    assert [row["item"] for row in rows] == list(range(200))
    assert (rows[100]["mark"], rows[150]["mark"]) == ("old", "new")
    assert "Resuming" in capsys.readouterr().err
    assert list(stopped.parent.iterdir()) == [stopped]


@pytest.mark.parametrize("tail", [b'{"item": 9', b'{"item":9,"status":"ok"}', b"\0\0\0\n{}\n"])
def test_a_torn_end_is_dropped(stopped, tail):
    with journal.partial_path(stopped).open("ab") as file:
        file.write(tail)
    rows = rows_of(Squares(mark="new"), output=stopped)
    assert [row["item"] for row in rows] == list(range(200))
    assert marks(rows) == {"old", "new"}


def test_another_input_starts_afresh(stopped):
    assert marks(rows_of(Squares(mark="new"), identity="changed", output=stopped)) == {"new"}


def test_another_solver_starts_afresh(stopped, monkeypatch):
    monkeypatch.setattr(runner, "solver_digest", lambda: "another")
    assert marks(rows_of(Squares(mark="new"), output=stopped)) == {"new"}


def test_another_format_starts_afresh(stopped, monkeypatch):
    monkeypatch.setattr(journal, "FORMAT_VERSION", journal.FORMAT_VERSION + 1)
    assert marks(rows_of(Squares(mark="new"), output=stopped)) == {"new"}


def test_a_users_file_in_the_way_is_kept(tmp_path):
    (tmp_path / "out.csv.partial").write_text(json.dumps({"mine": 1}))
    with pytest.raises(InputError, match="in the way"):
        rows_of(Squares(), output=tmp_path / "out.csv")
    assert json.loads((tmp_path / "out.csv.partial").read_text()) == {"mine": 1}
