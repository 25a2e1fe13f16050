"""Write the current data as a clean CSV file that reads back the same."""

from popsys_tui.data.dataset import Dataset


def dataset_csv(dataset: Dataset) -> str:
    table = dataset.table
    rows = [table.names, *zip(*(table.texts(name) for name in table.names), strict=True)]
    return "".join(",".join(row) + "\n" for row in rows)
