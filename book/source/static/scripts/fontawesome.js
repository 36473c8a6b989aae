// This replaces the theme's script of 1.5 MB, which watches every change to the page, and so slows
// the boards. The theme's web font draws the same icons.
