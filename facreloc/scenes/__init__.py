"""Diagrams as plain data: lines, markers and labels. matplotlib and the browser both draw them."""
