"""Lead old links to where moved.toml says that their sections and boards now are."""

import json
import re
import tomllib
from pathlib import Path
from typing import Any

MOVED = tomllib.loads(Path(__file__).with_name("moved.toml").read_text(encoding="utf-8"))


def lead_on(app: Any, name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """On the same page, the old anchor stays beside the new. For another, moved.js is told."""
    gone: dict[str, list[Any]] = {"sections": [], "boards": []}
    for kind, moves in gone.items():
        for old, target in MOVED.get(kind, {}).get(name, {}).items():
            page, _, new = target.partition("#")
            if page == name:
                section = re.search(f'<section [^>]*id="{re.escape(new)}">', context["body"])
                if kind == "boards" or not section:
                    raise ValueError(f"moved.toml: {old} cannot lead to {target}")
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
    app.connect("html-page-context", lead_on)
