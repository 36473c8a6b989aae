"""From a sheet of cells to records: its header, its rows of data and its layout."""
