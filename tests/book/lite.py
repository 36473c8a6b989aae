"""Drive the book's JupyterLite."""

from playwright.sync_api import expect

from tests.browser.lab import NOTEBOOK

PATIENCE = 600_000  # milliseconds; Python is slow in a browser, and the machine may be busy
RUN_ALL = "jupyterapp.commands.execute('notebook:run-all-cells')"


def address(name):
    return f"lite/lab/index.html?path={name}"


def opened(page):
    page.wait_for_function(f"window.jupyterapp && {NOTEBOOK}?.context?.isReady", timeout=PATIENCE)
    page.locator("#jupyterlab-splash").wait_for(state="detached")


def finish(page, promise):
    """Wait for a promise. Unlike ``evaluate``, this has a time limit."""
    page.evaluate(f"window.finished = false, void {promise}.then(() => window.finished = true)")
    page.wait_for_function("window.finished", timeout=PATIENCE)


def run_all(page):
    """Run all cells, check that none gives an error or a warning, and return the outputs."""
    opened(page)
    finish(page, RUN_ALL)
    code = [cell for cell in cells(page) if cell["cell_type"] == "code"]
    outputs = [output for cell in code for output in cell["outputs"]]
    faults = [each for each in outputs if "traceback" in each or each.get("name") == "stderr"]
    assert not faults, "\n".join(line for f in faults for line in f.get("traceback", [str(f)]))
    assert all(cell["execution_count"] for cell in code if cell["source"])
    return outputs


def printed(outputs):
    return "".join("".join(each["text"]) for each in outputs if each["output_type"] == "stream")


def answers(board):
    """Move a dot with the keyboard, and wait for Python's answer."""
    handle = board.get_by_role("slider").last
    before = handle.get_attribute("aria-valuetext")
    handle.press("End" if handle.get_attribute("aria-valuenow") == "0" else "Home")
    expect(handle).not_to_have_attribute("aria-valuetext", before, timeout=PATIENCE)


def cells(page):
    return page.evaluate(f"{NOTEBOOK}.model.toJSON().cells")


def write(page, *sources):
    """Make these the notebook's only cells."""
    opened(page)
    page.evaluate(
        f"""sources => {{
            const notebook = {NOTEBOOK}.model.sharedModel;
            notebook.insertCells(0, sources.map(source => ({{cell_type: "code", source}})));
            notebook.deleteCellRange(sources.length, notebook.cells.length);
        }}""",
        sources,
    )


def type_in(page, number, source):
    """Type over a cell, as a reader does."""
    page.evaluate(f"{NOTEBOOK}.content.activeCellIndex = {number}")
    page.evaluate(f"{NOTEBOOK}.content.scrollToItem({number})")
    page.locator(".jp-NotebookPanel:visible .jp-Cell.jp-mod-active .cm-content").fill(source)


def saved(page):
    """Wait for JupyterLite's automatic save."""
    page.wait_for_function(f"!{NOTEBOOK}.model.dirty", timeout=PATIENCE)
