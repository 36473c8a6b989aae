"""Settings that pytest needs in every folder of the project, including the notebooks' folders."""

import pytest


def pytest_configure(config: pytest.Config) -> None:
    # nbval takes a relative path from the current folder, so pyproject.toml cannot give this one.
    if config.pluginmanager.hasplugin("nbval") and not config.option.nbval_sanitize_with:
        config.option.nbval_sanitize_with = str(config.rootpath / "tests/nbval.cfg")
