import pytest

from lotsizing.files import remove_leftovers, replacing, write_text


def test_a_failed_write_leaves_the_old_file_and_no_scratch(tmp_path):
    target = tmp_path / "table.csv"
    write_text(target, "old")
    with pytest.raises(RuntimeError), replacing(target) as scratch:
        scratch.write_text("half")
        raise RuntimeError
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_only_the_leftovers_of_that_file_are_removed(tmp_path):
    kept = {
        "de-f0.7.csv",
        "de-f0.7.mine.csv",
        "de-f0.75.0123abcd.unfinished.csv",
        ".de-f0.7.12.npz",
    }
    for name in *kept, "de-f0.7.0123abcd.unfinished.csv", ".de-f0.7.12.csv":
        (tmp_path / name).touch()
    remove_leftovers(tmp_path / "de-f0.7.csv")
    assert {path.name for path in tmp_path.iterdir()} == kept
