import pytest

from facreloc.boards.widgets.host import DICE


@pytest.fixture(autouse=True)
def _seeded_random_button():
    DICE.seed(0)
