"""Redirect old links to the new places of their sections and boards, which moved.toml lists."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

MOVED = tomllib.loads(Path(__file__).with_name("moved.toml").read_text(encoding="utf-8"))


def add_redirects(app: Any, name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Add the page's redirects to its HTML.

    If a section has moved within the page, it gets its old anchor too. What has moved to another
    page is listed for browser/moved.js.
    """
    gone: dict[str, list[Any]] = {"sections": [], "boards": []}
    for kind, moves in gone.items():
        for old, target in MOVED.get(kind, {}).get(name, {}).items():
            page, _, new = target.partition("#")
            if page == name:
                section = re.search(f'<section [^>]*id="{re.escape(new)}">', context["body"])
                if kind == "boards" or not section:
                    raise ValueError(
                        f"moved.toml: {old} cannot lead to {target}. "
                        "A target on the same page must be the anchor of an existing section."
                    )
                anchor = f'<span id="{old}"></span>'
                context["body"] = context["body"].replace(section[0], section[0] + anchor)
            else:
                title = app.env.titles[page].astext()
                moves.append([old, {"page": context["pathto"](page), "title": title, "name": new}])
    if any(gone.values()):
        script = context["pathto"]("_static/moved.js", resource=True)
        context["metatags"] = (
            f"<script>window.MOVED = {json.dumps(gone)}</script>"
            f'<script src="{script}"></script>{context.get("metatags", "")}'
        )


def setup(app: Any) -> None:
    app.connect("html-page-context", add_redirects)
