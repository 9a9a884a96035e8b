import logging

from guillotine._cli.progress import announcements


def test_compilation_is_announced_once_and_without_the_names_of_kernels(capsys):
    logger = logging.getLogger("guillotine")
    with announcements():
        for name in ("anneal", "tree_search"):
            logger.info("compiling %s; this happens once", name)
        logger.warning("something else")
    first, second = capsys.readouterr().err.splitlines()
    assert first.startswith("compiling the solver")
    assert second == "something else"
