"""Small jobs of the kinds that other optimisers get wrong, through the command."""

import csv
import json
from pathlib import Path

import pytest

from guillotine._cli import main

JOBS = json.loads((Path(__file__).parent / "jobs.json").read_text())


def saved(path, rows):
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return str(path)


@pytest.mark.parametrize("job", JOBS, ids=lambda job: job["name"])
def test_job(job, tmp_path, capsys):
    items, bins = (saved(tmp_path / f"{name}.csv", job[name]) for name in ("items", "bins"))
    options = [f"--{name}={job[name]}" for name in ("variant", "kerf", "trim") if name in job]
    code = main(["solve", items, "--bins", bins, *options, "--json"])
    plan = json.loads(capsys.readouterr().out)
    if job["value"] is not None:
        assert (code, plan["value"]) == (0, job["value"])
        return
    placed = sum(layout["copies"] * len(layout["placements"]) for layout in plan["layouts"])
    assert (code, plan["status"]) == (1, "partial")
    assert sum(entry["copies"] for entry in plan["unplaced"]) == job["unplaced"]
    assert placed == sum(item["COPIES"] for item in job["items"]) - job["unplaced"]
    assert all(entry["reason"] and job["reason"] in entry["reason"] for entry in plan["unplaced"])
