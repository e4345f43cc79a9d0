"""Neo4j Browser, with okbgraph's style sheet and a guide to the queries in cypher/explore/."""

import hashlib
import os
import shutil
import zipfile
from html import escape
from pathlib import Path

from okbgraph.core.cypher_folder import FOLDER
from okbgraph.server.process import HOST

_QUERIES = FOLDER / "explore"
_SECTIONS = {
    "One entity": ["neighbourhood", "cluster", "facts", "fact_triples"],
    "Look up a name": ["find", "find_fuzzy"],
    "The whole store": ["largest_clusters", "doubtful_clusters", "homonyms", "equivalent_relations"],
}
_GUIDE, _STYLE = "okbgraph.html", "okbgraph.grass"


def browser_settings(bolt_port: int, http_port: int) -> dict[str, str]:
    pages = f"http://{HOST}:{http_port}/browser"
    # Browser loads outside analytics even with telemetry off, unless the page's policy forbids it.
    policy = [
        "default-src 'self'",
        "img-src 'self' data:",
        "font-src 'self' data:",
        "style-src 'self' 'unsafe-inline'",
        f"connect-src 'self' http://{HOST}:{bolt_port} ws://{HOST}:{bolt_port} ws://localhost:{bolt_port}",
        "base-uri 'none'",
        "object-src 'none'",
        "frame-ancestors 'none'",
    ]
    return {
        "dbms.security.http_static_content_security_policy_header": "; ".join(policy),
        "browser.remote_content_hostname_whitelist": HOST,
        "browser.post_connect_cmd": f"style {pages}/{_STYLE}; play {pages}/{_GUIDE}",
    }


def with_our_pages(browser: Path) -> Path:
    """A copy of Browser's archive that also holds the guide and the style sheet: Neo4j serves no other files."""
    pages = {_GUIDE: _guide(), _STYLE: (_QUERIES / "style.grass").read_text(encoding="utf-8")}
    extended = browser.parent.with_name(f"browser-{hashlib.sha256(repr(pages).encode()).hexdigest()[:12]}.jar")
    if zipfile.is_zipfile(extended):
        return extended
    if not os.access(extended.parent, os.W_OK):
        return browser
    draft = shutil.copyfile(browser, extended.with_suffix(f".{os.getpid()}.part"))
    with zipfile.ZipFile(draft, "a") as archive:
        for name, text in pages.items():
            archive.writestr(f"browser/{name}", text)
    return draft.replace(extended)


def _guide() -> str:
    parts = [
        "<h3>Explore this okbgraph store</h3>",
        "<p>Click a block to put it in the editor, or its arrow to run it. First say which name to look at:</p>",
        _runnable(":param name => 'Marie Curie'"),
        "<p>The queries go on below. One takes a fact's id, set in the same way.</p>",
    ]
    for title, names in _SECTIONS.items():
        parts.append(f"<h4>{title}</h4>")
        for name in names:
            comment, _, query = (_QUERIES / f"{name}.cypher").read_text(encoding="utf-8").partition("\n")
            parts += [f"<p>{escape(comment.removeprefix('// '))}</p>", _runnable(query.strip())]
    return "".join(parts)


def _runnable(text: str) -> str:
    return f'<pre class="pre-scrollable code runnable">{escape(text)}</pre>'
