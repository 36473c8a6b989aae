"""Write a table's text and numbers in LaTeX that pdflatex compiles without any package."""
