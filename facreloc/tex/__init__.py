"""Tables for LaTeX, written so that pdflatex needs no package."""
