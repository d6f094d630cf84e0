import pytest

from tests.safety.firm import Firm


@pytest.fixture
def firm(demo_range):
    return Firm()
