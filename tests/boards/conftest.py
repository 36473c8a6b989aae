import pytest

from facreloc.boards.widgets.host import RANDOM


@pytest.fixture(autouse=True)
def _seeded_random_button():
    RANDOM.seed(0)
