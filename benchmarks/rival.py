"""Runs packingsolver on one instance, in a Python of its own, and prints what it found as JSON.

Usage: python rival.py INSTANCE SECONDS OBJECTIVE STAGES CUT_TYPE FIRST_CUT ROTATION
"""

import json
import sys
from pathlib import Path

import packingsolver.rectangleguillotine as ps

OBJECTIVES = {
    "bins": (ps.Objective.BinPacking, ps.Solution.number_of_bins),
    "knapsack": (ps.Objective.Knapsack, ps.Solution.profit),
    "strip": (ps.Objective.OpenDimensionY, ps.Solution.height),
    "leftover": (ps.Objective.BinPackingWithLeftovers, ps.Solution.waste),
    "cost": (ps.Objective.VariableSizedBinPacking, ps.Solution.cost),
}


def build(instance, objective, stages, cut_type, first_cut, rotation):
    builder = ps.InstanceBuilder()
    builder.set_objective(OBJECTIVES[objective][0])
    builder.read_item_types(f"{instance}_items.csv")
    builder.read_bin_types(f"{instance}_bins.csv")
    if Path(f"{instance}_defects.csv").exists():
        builder.read_defects(f"{instance}_defects.csv")
    if cut_type == "Roadef2018":
        builder.set_roadef2018()
        return builder.build()
    if objective == "strip":
        builder.set_bin_types_infinite_y()
    elif objective != "knapsack":
        builder.set_bin_types_infinite_copies()
    if stages == "unlimited":
        builder.set_number_of_stages_unlimited()
    else:
        builder.set_number_of_stages(int(stages))
    builder.set_cut_type(getattr(ps.CutType, cut_type))
    builder.set_first_stage_orientation(getattr(ps.CutOrientation, first_cut))
    if rotation == "no":
        builder.set_item_types_oriented()
    return builder.build()


def layout(sheet):
    placements = [
        {"item": n.item_type_id, "x": n.l, "y": n.b, "width": n.r - n.l, "height": n.t - n.b}
        for n in sheet.nodes
        if n.item_type_id >= 0 and n.d > 0 and not n.children
    ]
    return {"bin": sheet.bin_type_id, "copies": sheet.copies, "placements": placements}


def main(instance, seconds, objective, *rules):
    history = []

    def note(output):
        if objective == "knapsack" or output.solution.full():
            history.append((output.time, round(OBJECTIVES[objective][1](output.solution))))

    parameters = ps.OptimizeParameters()
    parameters.time_limit, parameters.verbosity_level = float(seconds), 0
    parameters.new_solution_callback = note
    problem = build(instance, objective, *rules)
    output = ps.optimize(problem, parameters)
    note(output)
    sheets = map(output.solution.bin, range(output.solution.number_of_different_bins()))
    print(json.dumps({"history": history, "layouts": [layout(sheet) for sheet in sheets]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
