"""Run the mechanisms on a table of locations: a CSV file, a workbook or a DataFrame."""

from facreloc.tables.dataset import Dataset
from facreloc.tables.reader import read_table

__all__ = ["Dataset", "read_table"]
