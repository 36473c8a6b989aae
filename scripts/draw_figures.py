"""Draw Figures 1 to 5 into figures/."""

from pathlib import Path

from facreloc.pictures import figure

if __name__ == "__main__":
    for number in range(1, 6):
        figure(number).save(Path(__file__).resolve().parents[1] / f"figures/figure-{number}.svg")
