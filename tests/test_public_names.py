"""What is listed here has been promised: a name may be added, and never removed."""

import importlib

import pytest

PUBLIC = {
    "guillotine": """
        Bin Constraint Cut CutLimits CutStyle Cuts Defect Failure FirstCut InputError Insertion
        Item Layout Milestone Objective Piece Placement Problem Result SawPlan SawStep Side
        Solution Status StopReason Trim Unit Unplaced Violation cut_tree improvements saw_plan
        solve solve_many verify warm_up with_variant
    """,
    "guillotine.constraints": """
        KeepOrdersTogether MaxItemsPerBin MaxOpenOrders MaxWeightPerBin SeparateGroups replaced
    """,
    "guillotine.drawing": """
        plot_history to_dxf to_html to_labels to_pdf to_svg
    """,
    "guillotine.formats": """
        Dialect Reading Settings certificate_csv check_output problem_from_json problem_to_json
        read_problem result_from_json result_to_json write
    """,
    "guillotine.testing": """
        ConstraintReport INVARIANTS bound_holds broken_invariants check_constraint
        children_deterministic configs constraints_for cuttable inside_bin items_conserved
        no_overlap nodes parent_unchanged passes_verify problems waste_never_falls
        waste_never_negative
    """,
    "guillotine.tree": """
        Config Node children mba_star root
    """,
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_public_names(name):
    module = importlib.import_module(name)
    assert sorted(module.__all__) == PUBLIC[name].split()
    assert all(hasattr(module, each) for each in module.__all__)
