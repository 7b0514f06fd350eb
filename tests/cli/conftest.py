import pytest

from lotsizing.cli.main import main


@pytest.fixture
def solve(capsys):
    def solve(*arguments, status=0):
        assert main(["solve", *map(str, arguments)]) == status
        return capsys.readouterr()

    return solve
