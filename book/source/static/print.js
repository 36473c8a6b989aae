// A page is printed in the light theme, and laid out again for the paper: see print.css.
(() => {
  const page = document.documentElement;
  let screen = null; // the settings to restore after printing

  for (const line of document.querySelectorAll("article section > p")) {
    if (/^(↑|Previous:|Next:)/.test(line.textContent)) line.classList.add("facreloc-tools"); // useless on paper
  }

  // The boards redraw at the next animation frame, but no frame comes before the printing. So draw at once.
  function layOut() {
    const usual = requestAnimationFrame;
    window.requestAnimationFrame = (draw) => draw();
    dispatchEvent(new Event("resize"));
    window.requestAnimationFrame = usual;
  }

  // A phone prints its narrow pictures. The wide ones would load only after the browser has counted the
  // pages, and the last page would then be lost.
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
