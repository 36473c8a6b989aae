// A page is printed in the light theme, and laid out again for the paper: see print.css.
(() => {
  const page = document.documentElement;
  let screen = null; // what to go back to

  for (const line of document.querySelectorAll("article section > p")) {
    if (/^(↑|Previous:|Next:)/.test(line.textContent)) line.classList.add("facreloc-tools"); // links to click
  }

  // The boards redraw at the next frame, but none comes before the printing.
  function layOut() {
    const usual = requestAnimationFrame;
    window.requestAnimationFrame = (draw) => draw();
    dispatchEvent(new Event("resize"));
    window.requestAnimationFrame = usual;
  }

  // A phone's pictures stay. The wide ones would not load before the pages are counted, and the last would be lost.
  const narrowPictures = () => [...document.querySelectorAll("picture source")]
    .filter((source) => matchMedia(source.media).matches)
    .map((source) => [source, source.media]);

  addEventListener("beforeprint", () => {
    screen ??= { theme: page.dataset.theme, top: scrollY, pictures: narrowPictures() };
    for (const [source] of screen.pictures) source.media = "all";
    page.dataset.theme = "light";
    page.classList.add("facreloc-paper");
    layOut();
  });
  addEventListener("afterprint", () => {
    page.dataset.theme = screen.theme;
    for (const [source, media] of screen.pictures) source.media = media;
    page.classList.remove("facreloc-paper");
    layOut();
    scrollTo({ top: screen.top, behavior: "instant" });
    screen = null;
  });
})();
