import pytest

from algorithms.errors import Cancelled
from algorithms.progress import Progress
from explorer.files.tables.numbering import number_names
from explorer.files.tables.table import Table


def test_numbering_names_can_be_cancelled():
    progress = Progress()
    progress.cancel()
    with pytest.raises(Cancelled):
        number_names(Table.from_rows([(1, ["ana", "bo"])]).side_by_side(0, 1), progress)
